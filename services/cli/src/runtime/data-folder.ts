import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { commandLineOf } from '@hearthwatch/local-postgres';
import type { Stoppable } from '@hearthwatch/service-kit';
import { InputError, messageOf } from '@hearthwatch/validation';

export type DataKind = 'real' | 'demo';

const KIND_FILE = 'hearthwatch.kind';
const LOCK_FILE = 'hearthwatch.lock';

export const WRONG_KIND: Record<DataKind, string> = {
  real: 'holds demo data, which never mixes with real data',
  demo: 'holds real data, which the demo never touches',
};

function readIfThere(file: string): Promise<string | undefined> {
  return readFile(file, 'utf8').catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  });
}

/** Creates the file whole, unless it exists. Gives its content either way. */
async function createOnce(file: string, content: string): Promise<string | undefined> {
  const draft = `${file}.${process.pid}`;
  await writeFile(draft, content, { flush: true });
  try {
    await link(draft, file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    await rm(draft);
  }
  return readIfThere(file);
}

function claimOf(pid: number): string {
  return `${pid}\n${commandLineOf(pid) ?? ''}\n`;
}

/** A lock left by a killed run is told from a live one by its process, so a restart never waits. */
function liveHolder(claim: string | undefined): number | undefined {
  const pid = parseInt(claim ?? '', 10);
  return claim === claimOf(pid) ? pid : undefined;
}

/** The process that is using a folder, if any is. */
export async function holderOf(folder: string): Promise<number | undefined> {
  return liveHolder(await readIfThere(path.join(folder, LOCK_FILE)));
}

/** What a folder is marked as holding, if it has been used. */
export async function kindOf(folder: string): Promise<string | undefined> {
  return (await readIfThere(path.join(folder, KIND_FILE)))?.trim();
}

async function takeLock(folder: string): Promise<Stoppable> {
  const file = path.join(folder, LOCK_FILE);
  const ours = claimOf(process.pid);
  for (
    let held = await createOnce(file, ours);
    held !== ours;
    held = await createOnce(file, ours)
  ) {
    const pid = liveHolder(held);
    if (pid !== undefined) {
      throw new InputError(
        `${folder} is in use by process ${pid}. Stop that one, or choose another --data-dir.`,
      );
    }
    if (held !== undefined) await rm(file, { force: true });
  }
  return { close: () => rm(file, { force: true }) };
}

/** Makes the folder if need be, checks what it holds, and keeps other processes out of it. */
export async function openDataFolder(folder: string, kind: DataKind): Promise<Stoppable> {
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const holds = await createOnce(path.join(folder, KIND_FILE), `${kind}\n`);
    if (holds?.trim() !== kind) {
      throw new InputError(`${folder} ${WRONG_KIND[kind]}. Choose another --data-dir.`);
    }
    return await takeLock(folder);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`Cannot use ${folder} as --data-dir: ${messageOf(error)}`);
  }
}
