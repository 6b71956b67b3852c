import { parseNewHome, type Home } from '@hearthwatch/home';
import { describeProblems, InputError } from '@hearthwatch/validation';
import { parseJsonText } from './json-text.js';
import type { FileListener } from './listener.js';
import { readText } from './text-file.js';

const LONGEST_HOME_CHARACTERS = 5_000_000;

/** `written` keeps the file's order and has no defaults filled in, for printing it back. */
export async function readHomeDocument(
  path: string,
  listener: FileListener = {},
): Promise<{ home: Home; written: Pick<Home, 'anchors'> }> {
  let text = '';
  for await (const piece of readText(path, listener)) {
    text += piece;
    if (text.length > LONGEST_HOME_CHARACTERS) {
      throw new InputError(`${path}: is over 5 MB, too large for a home`);
    }
  }
  const written = parseJsonText(path, text, 'a home');
  const home = parseNewHome(written);
  if (!home.ok) throw new InputError(`${path}: ${describeProblems(home.problems)}`);
  return { home: home.value, written: written as Pick<Home, 'anchors'> };
}

export async function readHomeFile(path: string, listener?: FileListener): Promise<Home> {
  return (await readHomeDocument(path, listener)).home;
}
