import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';

const NON_ASCII_RUN = /[\x80-\xff]+/g;
const LONGEST_QUOTE = 20;

/** Where a last character starts that may go on in the next piece. */
function openEnd(bytes: Buffer): number {
  const tail = bytes.subarray(-3);
  const lead = tail.findLastIndex((byte) => byte >= 0xc0 || byte < 0x80);
  return (tail[lead] ?? 0) >= 0xc0 ? bytes.length - tail.length + lead : bytes.length;
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/**
 * Decodes UTF-8, and as Windows-1252 whatever is not UTF-8. No file says which code page it is in,
 * so the first such word is reported, for its owner to check.
 */
export class LegacyDecoder {
  private readonly windows = new TextDecoder('windows-1252');
  private held: Buffer = Buffer.alloc(0);
  private line = 1;
  private hasGuessed = false;

  constructor(private readonly onFirstGuess: (line: number, word: string) => void) {}

  /** With no argument, the end of the file. */
  decode(piece?: Buffer): string {
    const all = piece ? Buffer.concat([this.held, piece]) : this.held;
    const bytes = all.subarray(0, piece ? openEnd(all) : all.length);
    this.held = all.subarray(bytes.length);
    const text = isUtf8(bytes) ? bytes.toString() : this.guess(bytes.toString('latin1'));
    if (!this.hasGuessed) this.line += countLines(text);
    return text;
  }

  private guess(latin1: string): string {
    return latin1.replace(NON_ASCII_RUN, (run, at: number) => {
      const bytes = Buffer.from(run, 'latin1');
      if (isUtf8(bytes)) return bytes.toString();
      // Unless it streams, Node 20 and 22 decode this code page as Latin-1, which has no € or ’.
      const text = this.windows.decode(bytes, { stream: true });
      if (!this.hasGuessed) {
        this.hasGuessed = true;
        const before = /\w*$/.exec(latin1.slice(Math.max(0, at - LONGEST_QUOTE), at))?.[0] ?? '';
        const after = /^\w*/.exec(latin1.slice(at + run.length))?.[0] ?? '';
        const word = (before + text + after).slice(0, 2 * LONGEST_QUOTE);
        this.onFirstGuess(this.line + countLines(latin1.slice(0, at)), word);
      }
      return text;
    });
  }
}
