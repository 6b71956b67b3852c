import { constants, existsSync } from 'node:fs';
import { access, readFile, stat, statfs } from 'node:fs/promises';
import path from 'node:path';
import { embeddedMajorVersion, serverAccount } from '@hearthwatch/local-postgres';
import { postgresFolder } from '../backup/embedded-database.js';
import { holderOf, kindOf, WRONG_KIND } from '../runtime/data-folder.js';
import type { Check } from './check.js';
import { fix, ok, warn, type Verdict } from './verdict.js';

const GB = 1e9;
/** Postgres lets its write-ahead log grow to 1 GB, and stops if the disk fills. */
const LEAST_FREE_BYTES = GB;
const AMPLE_FREE_BYTES = 5 * GB;
/** TMPFS_MAGIC, from statfs(2). */
const IN_MEMORY = 0x01021994;
const ELSEWHERE = 'Choose another --data-dir.';

function nearestExisting(folder: string): string {
  return existsSync(folder) ? folder : nearestExisting(path.dirname(folder));
}

export function spaceVerdict(freeBytes: number): Verdict {
  const text = `${(freeBytes / GB).toFixed(1)} GB free`;
  if (freeBytes >= AMPLE_FREE_BYTES) return ok(text);
  const remedy = 'Free some, or shorten the retention periods: on a full disk no alert is stored.';
  return (freeBytes < LEAST_FREE_BYTES ? fix : warn)(`Only ${text}`, remedy);
}

async function* databaseVerdicts(dataDir: string): AsyncIterable<Verdict> {
  serverAccount();
  const embedded = await embeddedMajorVersion();
  if (existsSync('/etc/alpine-release')) {
    yield fix('The embedded Postgres needs glibc, which Alpine lacks', 'Set DATABASE_URL.');
  }
  const folder = postgresFolder(dataDir);
  if (!existsSync(folder)) {
    yield ok(`A new Postgres ${embedded} database will be made at the first start`);
    return;
  }
  const version = (await readFile(path.join(folder, 'PG_VERSION'), 'utf8')).trim();
  yield version === embedded
    ? ok(`It holds a Postgres ${version} database`)
    : fix(
        `It was written by Postgres ${version}, and this release embeds ${embedded}`,
        'Back it up with the release that wrote it, and restore that into a new folder.',
      );
}

async function* verdicts(dataDir: string): AsyncIterable<Verdict> {
  const existing = nearestExisting(dataDir);
  if (!(await stat(existing)).isDirectory()) {
    yield fix(`${existing} is a file, not a folder`, ELSEWHERE);
    return;
  }
  await access(existing, constants.W_OK | constants.X_OK);
  yield ok(`${dataDir} can be ${existing === dataDir ? 'written' : 'made'}`);

  const { bavail, bsize, type } = await statfs(existing);
  yield spaceVerdict(bavail * bsize);
  if (type === IN_MEMORY) yield warn('It is in memory, and a reboot empties it', ELSEWHERE);
  if (((await kindOf(dataDir)) ?? 'real') !== 'real') yield fix(`It ${WRONG_KIND.real}`, ELSEWHERE);
  const holder = await holderOf(dataDir);
  if (holder !== undefined) {
    yield warn(`It is in use by process ${holder}`, 'Stop that one before you start another.');
  }
  yield* databaseVerdicts(dataDir);
}

export function dataFolderCheck(dataDir: string): Check {
  return {
    subject: 'Data folder',
    target: dataDir,
    remedies: [
      [/EACCES|EPERM/, "Run it as the folder's owner, or choose another --data-dir."],
      [/PG_VERSION/, 'Its database is damaged. Restore a backup into a new folder.'],
      [/embedded Postgres|as root/, 'Do that, or install again with optional dependencies.'],
      [/./, ELSEWHERE],
    ],
    run: () => verdicts(dataDir),
  };
}
