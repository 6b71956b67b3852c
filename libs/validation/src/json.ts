import { InputError, messageOf } from './input-error.js';
import { isNestedTooDeep, TOO_DEEP } from './nesting.js';

// C and Python print these as bare words. The first branch steps over strings; it takes an
// unclosed one too, which keeps the scan linear.
const STRING_OR_NON_FINITE = /"(?:[^"\\]|\\[^]?)*(?:"|$)|-?\b(?:nan|infinity|inf)\b/gi;

/** Reads a bare NaN or Infinity as an overflow, so that the checks can name its field. */
export function parseLenientJson(source: string): unknown {
  if (isNestedTooDeep(source)) throw new InputError(TOO_DEEP);
  try {
    return JSON.parse(source);
  } catch (error) {
    const repaired = source.replace(STRING_OR_NON_FINITE, (found) =>
      found.startsWith('"') ? found : '1e999',
    );
    if (repaired === source) throw error;
    return JSON.parse(repaired);
  }
}

/** The parser's own message quotes the text, which may hold a password or a health reading. */
export function describeJsonError(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const position = /at position (\d+)/.exec(messageOf(error))?.[1];
  return `is not valid JSON${position === undefined ? '' : ` at character ${position}`}`;
}
