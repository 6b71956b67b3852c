import { PrismaPg } from '@prisma/adapter-pg';
import pg, { type ClientConfig, type QueryResultRow } from 'pg';
import { PrismaClient, type Prisma } from './generated/client.js';

export function connectionConfig(url: string): ClientConfig {
  return {
    connectionString: url,
    application_name: 'hearthwatch',
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    // The Prisma adapter writes and reads times as UTC, whatever the session's zone is.
    options: '-c TimeZone=UTC',
  };
}

export class Database extends PrismaClient {
  private readonly pool: pg.Pool;

  constructor(url: string) {
    // A server that vanishes without closing its sockets must not hold a handler for ever.
    const pool = new pg.Pool({ ...connectionConfig(url), max: 16, query_timeout: 30_000 });
    super({
      adapter: new PrismaPg(pool),
      // The longer formats quote a query's arguments, which may be vitals or names.
      errorFormat: 'minimal',
      transactionOptions: { maxWait: 10_000, timeout: 30_000 },
    });
    // The pool replaces an idle connection that breaks.
    this.pool = pool.on('error', () => undefined);
  }

  /**
   * For what runs many times a second. `$queryRaw` copies its values through JSON and base64, which
   * costs more than the query. Here the types are the driver's, so a `bigint` comes as text.
   */
  async direct<Row extends QueryResultRow>(
    parts: TemplateStringsArray,
    ...values: unknown[]
  ): Promise<Row[]> {
    const text = parts.reduce((before, part, index) => `${before}$${index}${part}`);
    return (await this.pool.query<Row>(text, values)).rows;
  }

  override async $disconnect(): Promise<void> {
    await super.$disconnect();
    if (!this.pool.ending) await this.pool.end();
  }
}

export type Transaction = Prisma.TransactionClient;

/** Keys of Postgres advisory locks, listed together so that they stay distinct. */
export const ADVISORY_LOCKS = {
  /** The key that Prisma's own migration engine takes. */
  migrations: 72_707_369,
  stream: 48_570_000,
  outbox: 48_570_001,
  userEdits: 48_570_002,
  homeEdits: 48_570_003,
  erasureGuards: 48_570_030,
} as const;

/** Waits for the lock, and holds it until the transaction ends. */
export async function lock(tx: Transaction, name: keyof typeof ADVISORY_LOCKS): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${ADVISORY_LOCKS[name]})`;
}
