/** Cuts a stream of bytes into lines, at CR or LF, holding no more than one line. */
export class LineSplitter {
  private readonly decoder = new TextDecoder();
  private held = '';
  private isSkipping = false;

  constructor(private readonly longestLine: number) {}

  /** A line that is too long comes out once, as undefined. Blank lines are left out. */
  push(bytes: Uint8Array): (string | undefined)[] {
    // A board that resets puts NULs on the wire.
    const text = this.decoder.decode(bytes, { stream: true }).replaceAll('\0', '');
    const lines: (string | undefined)[] = [];
    text.split(/[\r\n]/).forEach((piece, index) => {
      if (index > 0) lines.push(...this.end());
      if (this.isSkipping) return;
      this.held += piece;
      if (this.held.length <= this.longestLine) return;
      [this.held, this.isSkipping] = ['', true];
      lines.push(undefined);
    });
    return lines;
  }

  /** The line in hand, for a stream whose last line has no ending. */
  end(): string[] {
    // A board that resets also puts out a byte or two that are not text.
    const line = this.held.replace(/^\uFFFD+/, '').trim();
    [this.held, this.isSkipping] = ['', false];
    return line === '' ? [] : [line];
  }
}
