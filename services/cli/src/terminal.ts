import { Writable } from 'node:stream';

/** A quick job shows nothing. */
const FIRST_DRAWN_AFTER_MS = 500;
const REDRAWN_AFTER_MS = 100;
const BAR_CELLS = 20;
const ERASE_LINE = '\r\x1b[K';

type Screen = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** With no total, `done` is in bytes. */
export type OnProgress = (done: number, total?: number) => void;

function gauge(done: number, total: number | undefined): string {
  if (!total) return `${(done / 1e6).toFixed(1)} MB`;
  const share = Math.min(1, done / total);
  const bar = '#'.repeat(Math.floor(share * BAR_CELLS)).padEnd(BAR_CELLS, '-');
  return `${String(Math.floor(100 * share)).padStart(3)}% [${bar}]`;
}

/**
 * A job's results, warnings and progress. Progress is one line of standard error, drawn only on a
 * terminal. It needs no timer, so a job that never yields to the event loop shows it too.
 */
export class Terminal {
  private dueAtMs: number;
  private isDrawn = false;

  constructor(
    private readonly stdout: Screen = process.stdout,
    private readonly stderr: Screen = process.stderr,
    private readonly nowMs: () => number = () => performance.now(),
  ) {
    this.dueAtMs = nowMs() + FIRST_DRAWN_AFTER_MS;
  }

  readonly warn = (message: string): void => {
    this.erase();
    this.stderr.write(`${message}\n`);
  };

  progress(label: string): OnProgress {
    return (done, total) => {
      if (!this.stderr.isTTY || process.env.TERM === 'dumb' || this.nowMs() < this.dueAtMs) return;
      this.dueAtMs = this.nowMs() + REDRAWN_AFTER_MS;
      this.isDrawn = true;
      // A line that wraps cannot be erased. A terminal that does not know its width says 0.
      const width = this.stderr.columns ? this.stderr.columns - 1 : undefined;
      this.stderr.write(ERASE_LINE + `${label} ${gauge(done, total)}`.slice(0, width));
    };
  }

  /** Standard output, which takes the progress line away first if they share a screen. */
  output(): Writable {
    if (!this.stdout.isTTY) return this.stdout;
    return new Writable({
      write: (chunk: Buffer, _encoding, done) => {
        if (chunk.length > 0) this.erase();
        this.stdout.write(chunk, done);
      },
    });
  }

  erase(): void {
    if (this.isDrawn) this.stderr.write(ERASE_LINE);
    this.isDrawn = false;
  }
}

/** Leaves no progress line behind, however the job ends. */
export async function onTerminal<T>(job: (terminal: Terminal) => Promise<T>): Promise<T> {
  const terminal = new Terminal();
  try {
    return await job(terminal);
  } finally {
    terminal.erase();
  }
}
