import { TextDecoder } from 'node:util';
import { InputError, messageOf } from '@hearthwatch/validation';
import { readBytes } from './file-bytes.js';
import { nameOf, type Source } from './source.js';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'permission denied',
};

/** Our files start with ASCII, so UTF-16 shows as a zero byte even without its byte-order mark. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** A file's text in pieces, with no byte-order mark. Bytes that cannot be decoded become U+FFFD. */
export async function* readText(source: Source): AsyncGenerator<string, void> {
  const path = nameOf(source);
  let decoder: TextDecoder | undefined;
  try {
    for await (const bytes of readBytes(source)) {
      decoder ??= new TextDecoder(encodingOf(bytes));
      yield decoder.decode(bytes, { stream: true });
    }
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new InputError(`${path}: ${cause}`, { cause: error });
  }
  if (decoder) yield decoder.decode();
}

export function errorAt(path: string, line: number, cause: string): InputError {
  return new InputError(`${path}, line ${line}: ${cause}`);
}
