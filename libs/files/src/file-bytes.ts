import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { messageOf } from '@hearthwatch/validation';
import { openSource, type Source } from './source.js';

/** A file's bytes, unpacked if they begin with gzip's mark (RFC 1952), whatever its name. */
export async function* readBytes(source: Source): AsyncGenerator<Buffer, void> {
  const file = openSource(source);
  const pieces = (file as AsyncIterable<Buffer, void>)[Symbol.asyncIterator]();
  const first = await pieces.next();
  if (first.done) return;
  const top = first.value;
  async function* whole(): AsyncGenerator<Buffer> {
    yield top;
    yield* { [Symbol.asyncIterator]: () => pieces };
  }
  try {
    if (top[0] !== 0x1f || top[1] !== 0x8b) yield* whole();
    else yield* pipeline(whole, createGunzip(), () => undefined) as AsyncIterable<Buffer>;
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw new Error(`is a damaged gzip file: ${messageOf(error)}`, { cause: error });
  } finally {
    file.destroy();
  }
}
