import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';

const PIECE_BYTES = 16_384;

/** A path, or a file that is already in memory, such as an upload. */
export type Source = string | { readonly name: string; readonly bytes: Buffer };

export function nameOf(source: Source): string {
  return typeof source === 'string' ? source : source.name;
}

/** Nothing for a pipe. */
export async function sizeOf(source: Source): Promise<number | undefined> {
  if (typeof source !== 'string') return source.bytes.length;
  const found = await stat(source);
  return found.isFile() ? found.size : undefined;
}

/** A server that reads an upload has alerts to pass on in the meantime. */
async function* piecesOf(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    yield bytes.subarray(start, start + PIECE_BYTES);
    await nextTurn();
  }
}

export function openSource(source: Source): Readable {
  return typeof source === 'string'
    ? createReadStream(source)
    : Readable.from(piecesOf(source.bytes), { highWaterMark: 1 });
}
