import { open } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { checkBackup, restore } from '@hearthwatch/database';
import { InputError, messageOf } from '@hearthwatch/validation';
import { readSettings } from '../runtime/settings.js';
import { onTerminal, type OnProgress } from '../terminal.js';
import { withEmbeddedDatabase } from './embedded-database.js';

async function reading<T>(
  file: string,
  label: string,
  work: (stream: Readable) => Promise<T>,
): Promise<T> {
  const handle = await open(file);
  const { size } = await handle.stat();
  const stream = handle.createReadStream();
  async function* counted(show: OnProgress): AsyncGenerator<Buffer> {
    for await (const piece of stream as AsyncIterable<Buffer>) {
      yield piece;
      show(stream.bytesRead, size);
    }
  }
  return onTerminal((terminal) =>
    work(Readable.from(counted(terminal.progress(label)), { objectMode: false })),
  ).finally(() => stream.destroy());
}

export async function restoreFile(file: string, dataDir: string): Promise<void> {
  const { DATABASE_URL: url } = readSettings(process.env);
  const load = (target: string): Promise<void> =>
    reading(file, 'Restoring', (stream) => restore(target, stream));
  try {
    // First, so that a bad file is refused before so much as a folder is made.
    const takenAt = await reading(file, 'Checking the backup', checkBackup);
    await (url === undefined ? withEmbeddedDatabase(dataDir, load) : load(url));
    console.log(`Restored the backup of ${takenAt}`);
  } catch (cause) {
    throw new InputError(`Nothing was restored from ${file}. ${messageOf(cause)}`, { cause });
  }
}
