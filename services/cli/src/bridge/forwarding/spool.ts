import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError, messageOf } from '@hearthwatch/validation';
import type { Message } from '../outlet.js';

const NAME = /^(\d{16})-[\da-f]{8}\.(event|reading)$/;
const UNFINISHED = '.part';

export type SpoolKind = 'event' | 'reading';

export interface SpoolFile {
  readonly name: string;
  readonly kind: SpoolKind;
  readonly bytes: number;
}

async function flush(file: string, flags: string, content?: Buffer): Promise<void> {
  const handle = await open(file, flags, 0o600);
  try {
    if (content) await handle.writeFile(content);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** A new name is not on disk until its folder is. Windows cannot flush one, and has no need to. */
async function flushFolder(folder: string): Promise<void> {
  if (process.platform !== 'win32') await flush(folder, 'r');
}

/** A folder with a file for each message: its topic, a line break, and its payload. */
export class Spool {
  private count: number;

  private constructor(
    readonly folder: string,
    /** What an earlier run left, oldest first. */
    readonly found: readonly SpoolFile[],
  ) {
    this.count = Number(found.at(-1)?.name.slice(0, 16) ?? 0);
  }

  static async open(folder: string): Promise<Spool> {
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      const found: SpoolFile[] = [];
      for (const name of (await readdir(folder)).sort()) {
        const file = path.join(folder, name);
        const kind = NAME.exec(name)?.[2] as SpoolKind | undefined;
        if (kind) found.push({ name, kind, bytes: (await stat(file)).size });
        else if (NAME.test(path.basename(name, UNFINISHED))) await rm(file).catch(() => undefined);
      }
      return new Spool(folder, found);
    } catch (error) {
      throw new InputError(`--spool: ${folder} cannot hold messages: ${messageOf(error)}`);
    }
  }

  /** Rejects if the folder cannot be written, which is better learnt before the first SOS. */
  async probe(): Promise<void> {
    await flushFolder(path.dirname(this.folder));
    const file = path.join(this.folder, this.nextName('reading') + UNFINISHED);
    await flush(file, 'w');
    await rm(file);
  }

  /** In order whatever the clock does, and unlike any that another process might choose. */
  nextName(kind: SpoolKind): string {
    this.count += 1;
    return `${String(this.count).padStart(16, '0')}-${randomBytes(4).toString('hex')}.${kind}`;
  }

  /** Once it resolves, the message survives a power cut. Until then it is whole or absent. */
  async write(name: string, { topic, payload }: Message): Promise<void> {
    const file = path.join(this.folder, name);
    try {
      await flush(file + UNFINISHED, 'w', Buffer.concat([Buffer.from(`${topic}\n`), payload]));
      await rename(file + UNFINISHED, file);
      await flushFolder(this.folder);
    } catch (error) {
      await rm(file + UNFINISHED, { force: true }).catch(() => undefined);
      throw error;
    }
  }

  read(name: string): Message {
    const content = readFileSync(path.join(this.folder, name));
    const end = content.indexOf('\n');
    const topic = content.toString('utf8', 0, Math.max(0, end));
    // A broker hangs up on a malformed topic, so one damaged file would hold up all the rest.
    if (!/^hw\/v1\/[\w.:@/-]{1,200}$/.test(topic)) throw new Error('it is damaged');
    return { topic, payload: content.subarray(end + 1) };
  }

  remove(name: string): Promise<void> {
    return rm(path.join(this.folder, name), { force: true });
  }

  /** For a person to look at. */
  setAside(name: string): Promise<void> {
    const file = path.join(this.folder, name);
    return rename(file, `${file}.damaged`);
  }
}
