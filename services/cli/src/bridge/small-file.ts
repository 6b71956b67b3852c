import { readText } from '@hearthwatch/files';
import { InputError } from '@hearthwatch/validation';

const LONGEST_CHARACTERS = 1_000_000;

/** Settings, a password or a certificate, however an editor saved it. */
export async function readSmallFile(file: string): Promise<string> {
  let text = '';
  for await (const piece of readText(file, {})) {
    text += piece;
    if (text.length > LONGEST_CHARACTERS) throw new InputError(`${file}: is over 1 MB`);
  }
  return text;
}
