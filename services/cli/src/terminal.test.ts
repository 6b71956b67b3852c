import { Writable } from 'node:stream';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Terminal } from './terminal.js';

const ERASE = '\r\x1b[K';

beforeEach(() => vi.stubEnv('TERM', 'xterm'));
afterEach(() => vi.unstubAllEnvs());

function screen(isTTY: boolean, columns = 80) {
  const seen = { text: '', nowMs: 0 };
  const write = (chunk: Buffer, _: unknown, done: () => void) => {
    seen.text += chunk.toString();
    done();
  };
  const stream = Object.assign(new Writable({ write }), { isTTY, columns });
  const terminal = new Terminal(stream, stream, () => seen.nowMs);
  const showAt = (nowMs: number, done: number, total?: number) => {
    seen.nowMs = nowMs;
    terminal.progress('Job')(done, total);
  };
  return { seen, terminal, showAt };
}

it('draws progress only once a job is slow, and at most ten times a second', () => {
  const { seen, showAt } = screen(true);
  showAt(499, 1, 4);
  showAt(500, 2, 4);
  showAt(599, 3, 4);
  showAt(600, 2_500_000);
  expect(seen.text).toBe(`${ERASE}Job  50% [##########----------]${ERASE}Job 2.5 MB`);
});

it('takes the line away before a warning or a result, and keeps it from wrapping', () => {
  const { seen, terminal, showAt } = screen(true, 9);
  showAt(1000, 1, 4);
  terminal.warn('careful');
  showAt(2000, 2, 4);
  terminal.output().write('row\n');
  terminal.erase();
  expect(seen.text).toBe(`${ERASE}Job  25%${ERASE}careful\n${ERASE}Job  50%${ERASE}row\n`);
});

it('writes no progress to a file or a pipe', () => {
  const { seen, terminal, showAt } = screen(false);
  showAt(1000, 1, 4);
  terminal.warn('careful');
  terminal.erase();
  expect(seen.text).toBe('careful\n');
});
