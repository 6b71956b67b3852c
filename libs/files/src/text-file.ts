import { TextDecoder } from 'node:util';
import { InputError, messageOf } from '@hearthwatch/validation';
import { readBytes } from './file-bytes.js';
import { LegacyDecoder } from './legacy-decoder.js';
import type { FileListener } from './listener.js';
import { nameOf, type Source } from './source.js';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'permission denied',
};

/** By their first four bytes. */
const NOT_READ: Partial<Record<string, string>> = {
  '504b0304': 'is a workbook or a zip archive; save the sheet as CSV, or unpack it',
  d0cf11e0: 'is an Excel workbook; save the sheet as CSV',
  fffe0000: 'is UTF-32; save it as UTF-8',
  '0000feff': 'is UTF-32; save it as UTF-8',
};

type Decoder = Pick<LegacyDecoder, 'decode'>;

/** Our files start with ASCII, so UTF-16 shows as a zero byte even without its byte-order mark. */
function utf16Of([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : undefined;
}

function decoderFor(path: string, top: Buffer, { onWarning }: FileListener): Decoder {
  const cause = NOT_READ[top.toString('hex', 0, 4)];
  if (cause !== undefined) throw new InputError(`${path}: ${cause}`);
  const utf16 = utf16Of(top);
  if (utf16 !== undefined) {
    const decoder = new TextDecoder(utf16);
    return { decode: (piece) => decoder.decode(piece, { stream: piece !== undefined }) };
  }
  return new LegacyDecoder((line, word) => {
    if (!onWarning) throw errorAt(path, line, 'is not UTF-8 text; save the file as UTF-8');
    const guess = `is not UTF-8, so it was read as Windows-1252, which gives "${word}"`;
    onWarning(`${path}, line ${line}: ${guess}; if that is wrong, save the file as UTF-8`);
  });
}

/** A file's text in pieces, with no byte-order mark. */
export async function* readText(
  source: Source,
  listener: FileListener,
): AsyncGenerator<string, void> {
  const path = nameOf(source);
  let decoder: Decoder | undefined;
  try {
    for await (const bytes of readBytes(source, listener)) {
      const isTop = decoder === undefined;
      decoder ??= decoderFor(path, bytes, listener);
      const hasMark = isTop && bytes.toString('hex', 0, 3) === 'efbbbf';
      yield decoder.decode(hasMark ? bytes.subarray(3) : bytes);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new InputError(`${path}: ${cause}`, { cause: error });
  }
  if (decoder) yield decoder.decode();
}

export function errorAt(path: string, line: number, cause: string): InputError {
  return new InputError(`${path}, line ${line}: ${cause}`);
}
