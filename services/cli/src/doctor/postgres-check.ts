import { readFileSync } from 'node:fs';
import { connectionConfig, findPending, MIGRATIONS, readMigrations } from '@hearthwatch/database';
import { InputError } from '@hearthwatch/validation';
import pg from 'pg';
import type { TlsFiles } from '../runtime/tls-settings.js';
import { fileVerdicts, peerVerdicts } from './certificates.js';
import { UNTRUSTED, type Check } from './check.js';
import { counted, fix, ok, warn, type Verdict } from './verdict.js';

/** The first with `date_bin`. */
const LEAST_VERSION = 14;
/** The pool of one process. */
const CONNECTIONS = 16;
const NOTABLE_SKEW_S = 2;
const HARMFUL_SKEW_S = 30;

interface Server {
  readonly version: number;
  readonly encoding: string;
  readonly isReadOnly: boolean;
  readonly mayCreate: boolean;
  readonly isDurable: boolean;
  readonly freeConnections: number;
  readonly hasLedger: boolean;
  readonly tables: number;
  readonly ledgerIsOurs: boolean | null;
}

const DESCRIBE_SERVER = `SELECT
  current_setting('server_version_num')::int / 10000 AS version,
  current_setting('server_encoding') AS encoding,
  current_setting('transaction_read_only')::bool AS "isReadOnly",
  coalesce(has_schema_privilege(current_schema(), 'CREATE'), false) AS "mayCreate",
  current_setting('fsync')::bool AND current_setting('synchronous_commit') <> 'off' AS "isDurable",
  current_setting('max_connections')::int - current_setting('superuser_reserved_connections')::int
    - (SELECT sum(numbackends)::int - 1 FROM pg_stat_database) AS "freeConnections",
  to_regclass('_prisma_migrations') IS NOT NULL AS "hasLedger",
  (SELECT count(*)::int FROM pg_tables WHERE schemaname = current_schema()) AS tables,
  (SELECT pg_has_role(relowner, 'USAGE') FROM pg_class
    WHERE oid = to_regclass('_prisma_migrations')) AS "ledgerIsOurs"`;

/** Further checks of what a database holds, once it is known to have every table. */
export type ContentCheck = (client: pg.Client) => AsyncIterable<Verdict>;

function* serverVerdicts(server: Server): Iterable<Verdict> {
  if (server.version < LEAST_VERSION) {
    yield fix(`Postgres ${server.version} is too old`, `Use ${LEAST_VERSION} or later.`);
  }
  if (server.encoding !== 'UTF8') {
    yield fix(`Its encoding is ${server.encoding}`, "Create the database with ENCODING 'UTF8'.");
  }
  if (server.isReadOnly) yield fix('It is read-only', 'Name the primary server, not a replica.');
  if (!server.mayCreate || server.ledgerIsOurs === false) {
    yield fix(
      'This user may not create or change tables, as migrations and daily partitions do',
      'Make the user the owner of the database, and of the tables in it.',
    );
  }
  if (!server.isDurable) {
    yield warn('A power cut can lose stored alerts', 'Turn on fsync and synchronous_commit.');
  }
  if (server.freeConnections < CONNECTIONS) {
    yield warn(
      `It has room for ${counted(server.freeConnections, 'more connection')}`,
      `Raise max_connections: each Hearthwatch process takes up to ${CONNECTIONS}.`,
    );
  }
}

/** The server read its clock at some moment between our asking and our hearing. */
export function clockVerdict(askedMs: number, serverMs: number, heardMs: number): Verdict {
  const skewS = Math.max(0, askedMs - serverMs, serverMs - heardMs) / 1000;
  if (skewS < NOTABLE_SKEW_S) return ok('Its clock agrees with ours');
  return (skewS < HARMFUL_SKEW_S ? warn : fix)(
    `Its clock is ${Math.round(skewS)} s ${serverMs > heardMs ? 'ahead of' : 'behind'} ours`,
    'Run NTP on every machine: silences and escalations are timed by these clocks.',
  );
}

async function* schemaVerdicts(
  client: pg.Client,
  { hasLedger, tables }: Server,
  checkContent: ContentCheck,
): AsyncIterable<Verdict> {
  if (!hasLedger && tables > 0) {
    yield warn("It holds another program's tables", 'Give Hearthwatch a database of its own.');
  }
  const migrations = await readMigrations(MIGRATIONS);
  try {
    const pending = hasLedger ? await findPending(client, migrations) : migrations;
    if (pending.length > 0) {
      yield ok(`${counted(pending.length, 'migration')} will be applied at the next start`);
      return;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    yield fix(error.message, 'Run the release that last used it, or restore a backup.');
    return;
  }
  yield ok('Its schema is up to date');
  yield* checkContent(client);
}

const FILE_PARAMETERS = { ca: 'sslrootcert', cert: 'sslcert', key: 'sslkey' } as const;

function tlsFilesOf({ searchParams }: URL): TlsFiles {
  const read = (part: keyof TlsFiles): Buffer | undefined => {
    const file = searchParams.get(FILE_PARAMETERS[part]);
    return file ? readFileSync(file) : undefined;
  };
  return { ca: read('ca'), cert: read('cert'), key: read('key') };
}

async function* verdicts(url: URL, checkContent: ContentCheck): AsyncIterable<Verdict> {
  yield* fileVerdicts(tlsFilesOf(url), (part) => FILE_PARAMETERS[part], Date.now());
  const client = new pg.Client(connectionConfig(url.href));
  // A lost connection also fails the query in hand.
  client.on('error', () => undefined);
  try {
    await client.connect();
    const [server] = (await client.query<Server>(DESCRIBE_SERVER)).rows;
    if (!server) throw new Error('it gave no answer');
    yield ok(`Logged in to Postgres ${server.version} at ${url.host}`);
    yield* peerVerdicts(client.connection.stream);
    yield* serverVerdicts(server);

    const askedMs = Date.now();
    const { rows } = await client.query<{ now: Date }>('SELECT clock_timestamp() AS now');
    yield clockVerdict(askedMs, Number(rows[0]?.now), Date.now());
    if (server.ledgerIsOurs !== false) yield* schemaVerdicts(client, server, checkContent);
  } finally {
    await client.end();
  }
}

export function postgresCheck(given: string, checkContent: ContentCheck): Check {
  const url = new URL(given);
  return {
    subject: 'Postgres',
    target: url.host,
    remedies: [
      [/password|role .* does not exist/i, 'Correct the login in DATABASE_URL.'],
      [/database .* does not exist/, 'Create the database, or correct its name in DATABASE_URL.'],
      [/pg_hba/, 'Allow this machine in pg_hba.conf, or add ?sslmode=verify-full to DATABASE_URL.'],
      [/does not support SSL/, 'Turn on TLS in Postgres, or take sslmode out of DATABASE_URL.'],
      [/too many|connection slots/, 'Raise max_connections.'],
      [/ENOENT/, 'Correct the files that DATABASE_URL names.'],
      [UNTRUSTED, 'Name its authority in DATABASE_URL, with sslrootcert=FILE.'],
    ],
    run: () => verdicts(url, checkContent),
  };
}
