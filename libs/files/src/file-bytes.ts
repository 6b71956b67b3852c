import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { messageOf } from '@hearthwatch/validation';
import type { FileListener } from './listener.js';
import { openSource, sizeOf, type Source } from './source.js';

/** Recordings shrink 3 to 60 times; deflate can reach 1032. A small file may do as it likes. */
const MOST_EXPANSION = 250;
const EXPANSION_JUDGED_FROM_BYTES = 4_000_000;

async function* unpacked(packed: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  const gunzip = createGunzip();
  let bytes = 0;
  try {
    for await (const piece of pipeline(packed, gunzip, () => undefined) as AsyncIterable<Buffer>) {
      bytes += piece.length;
      if (bytes > Math.max(EXPANSION_JUDGED_FROM_BYTES, MOST_EXPANSION * gunzip.bytesWritten)) {
        throw new Error(
          `unpacks to over ${MOST_EXPANSION} times its size; if it is sound, unpack it first`,
        );
      }
      yield piece;
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw new Error(`is a damaged gzip file: ${messageOf(error)}`, { cause: error });
  }
}

/** A file's bytes, unpacked if they begin with gzip's mark (RFC 1952), whatever its name. */
export async function* readBytes(
  source: Source,
  { onProgress }: FileListener,
): AsyncGenerator<Buffer, void> {
  const totalBytes = onProgress && (await sizeOf(source));
  const file = openSource(source);
  const pieces = (file as AsyncIterable<Buffer, void>)[Symbol.asyncIterator]();
  const first = await pieces.next();
  if (first.done) return;
  async function* whole(): AsyncGenerator<Buffer> {
    let doneBytes = 0;
    for (let piece = first; !piece.done; piece = await pieces.next()) {
      yield piece.value;
      doneBytes += piece.value.length;
      onProgress?.(doneBytes, totalBytes);
    }
  }
  try {
    yield* first.value[0] === 0x1f && first.value[1] === 0x8b ? unpacked(whole()) : whole();
  } finally {
    file.destroy();
  }
}
