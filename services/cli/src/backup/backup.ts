import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { backUp } from '@hearthwatch/database';
import { urlIfRunning } from '@hearthwatch/local-postgres';
import { InputError, messageOf } from '@hearthwatch/validation';
import { readSettings } from '../runtime/settings.js';
import { onTerminal } from '../terminal.js';
import { postgresFolder, withEmbeddedDatabase } from './embedded-database.js';

const PROGRESS_EVERY_MS = 250;

/** The file gets its name only once it is whole and on the disk. */
async function writeBackup(url: string, file: string): Promise<void> {
  const draft = `${file}.${randomUUID().slice(0, 8)}.partial`;
  const interrupted = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      interrupted.abort();
    });
  }
  try {
    const handle = await open(draft, 'wx', 0o600);
    const stream = handle.createWriteStream({ flush: true });
    await onTerminal((terminal) => {
      const show = terminal.progress('Backing up');
      const timer = setInterval(() => {
        show(stream.bytesWritten);
      }, PROGRESS_EVERY_MS);
      return backUp(url, stream, interrupted.signal).finally(() => {
        clearInterval(timer);
        stream.destroy();
      });
    });
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}

async function backUpEmbedded(dataDir: string, file: string): Promise<void> {
  const folder = postgresFolder(dataDir);
  if (!existsSync(folder)) {
    throw new InputError(`${dataDir} holds no database. Give --data-dir, or set DATABASE_URL.`);
  }
  if (readFileSync(path.join(dataDir, 'hearthwatch.kind'), 'utf8').trim() === 'demo') {
    throw new InputError(`${dataDir} holds demo data, which a restore would pass off as real.`);
  }
  const url = await urlIfRunning(folder);
  if (url === undefined) await withEmbeddedDatabase(dataDir, (own) => writeBackup(own, file));
  else await writeBackup(url, file);
}

export async function backup(file: string, dataDir: string): Promise<void> {
  const { DATABASE_URL: url } = readSettings(process.env);
  try {
    if (existsSync(file)) throw new InputError('The file exists, and is never overwritten.');
    await (url === undefined ? backUpEmbedded(dataDir, file) : writeBackup(url, file));
  } catch (cause) {
    throw new InputError(`No backup was written to ${file}. ${messageOf(cause)}`, { cause });
  }
  console.log(`Backed up to ${file}`);
}
