import { InputError } from '@hearthwatch/validation';
import { parseCaptureLine, type CapturedMessage } from './capture-line.js';
import type { FileListener } from './listener.js';
import { errorAt, readText } from './text-file.js';

/** Several times the largest message that a service accepts. */
const LONGEST_LINE = 4_000_000;

export interface CaptureLine extends CapturedMessage {
  readonly line: number;
}

async function* readLines(path: string, listener: FileListener): AsyncGenerator<string[], void> {
  let rest = '';
  for await (const piece of readText(path, listener)) {
    if (!/[\r\n]/.test(piece)) {
      if (rest.length <= LONGEST_LINE) rest += piece;
      continue;
    }
    // A final CR waits for the next piece, which may start with its LF.
    const lines = (rest + piece).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() ?? '';
    yield lines;
  }
  yield [rest];
}

/** A capture's messages, some at a time. A bad line is reported and skipped. */
export async function* readCaptureFile(
  path: string,
  onBadLine: (error: InputError) => void,
  listener: FileListener = {},
): AsyncGenerator<CaptureLine[], void> {
  let line = 0;
  for await (const texts of readLines(path, listener)) {
    const messages: CaptureLine[] = [];
    for (const text of texts) {
      line += 1;
      // Trimming also drops the byte-order mark of a file that was appended to another.
      const trimmed = text.trim();
      try {
        if (text.length > LONGEST_LINE) throw new InputError('is over 4 MB long');
        if (trimmed !== '') messages.push({ ...parseCaptureLine(trimmed), line });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        onBadLine(errorAt(path, line, error.message));
      }
    }
    yield messages;
  }
}
