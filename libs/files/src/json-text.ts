import { InputError, isNestedTooDeep, messageOf, TOO_DEEP } from '@hearthwatch/validation';
import { errorAt } from './text-file.js';

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n|\r|\n/).length;
}

function isJsonSoFar(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const message = messageOf(error);
    const position = /at position (\d+)/.exec(message)?.[1];
    return position ? Number(position) >= start.length : message.includes('end of JSON input');
  }
}

/** V8 gives no position for some faults, so it is found as the longest start that could go on. */
function faultOffset(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (isJsonSoFar(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

/** What people type that JSON does not allow, by the text before and from the fault. */
function adviceOn(before: string, from: string): string {
  if (/^\/[/*]/.test(from)) return '; JSON has no comments';
  if (/^['‘’“”„]/.test(from)) return '; use straight double quotes';
  if (/^[\]}]/.test(from) && before.trimEnd().endsWith(',')) return '; remove the comma before it';
  return /^\d/.test(from) && /\d,$/.test(before.slice(-2)) ? '; use a decimal point' : '';
}

/** Parses a file that a person wrote. A fault is named by its line. */
export function parseJsonText(path: string, text: string, expected: string): unknown {
  if (text.trim() === '') throw new InputError(`${path}: is empty; expected ${expected} in JSON`);
  if (isNestedTooDeep(text)) throw new InputError(`${path}: ${TOO_DEEP}`);
  try {
    return JSON.parse(text);
  } catch {
    const offset = faultOffset(text);
    const found = /^.{1,20}/.exec(text.slice(offset))?.[0];
    const cause = found === undefined ? 'it ends too soon' : `unexpected ${found}`;
    throw errorAt(
      path,
      lineAt(text, offset),
      `is not valid JSON: ${cause}${adviceOn(text.slice(0, offset), text.slice(offset))}`,
    );
  }
}
