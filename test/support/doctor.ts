import { expect } from 'vitest';
import { Run } from './command.js';

/** Runs the doctor. Each line of its report comes with its remedy, and with single spaces. */
export async function doctor(args: string[], env: Record<string, string> = {}) {
  const run = new Run(['doctor', '--http-port=0', '--mqtt-port=0', ...args], env);
  const code = await run.exited;
  const lines = run.stdout
    .replace(/\n +->/g, ' ->')
    .replace(/ +/g, ' ')
    .split('\n');
  const marked = (label: string) =>
    lines.filter((line) => line.startsWith(label)).map((line) => line.slice(label.length + 1));
  const output = run.stdout + run.stderr;
  return { code, output, ok: marked('ok'), warn: marked('WARN'), fix: marked('FIX') };
}

/** Lines that match these, one for one. */
export const like = (...patterns: RegExp[]) =>
  patterns.map((pattern) => expect.stringMatching(pattern));
