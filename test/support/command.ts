import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { NODE_FLAGS } from '@hearthwatch/cluster';

export const BIN = fileURLToPath(new URL('../../bin/hearthwatch.js', import.meta.url));

const SERVERS = ['serve', 'service'];
/** Benchmarks start servers this way too. */
const SERVER_FLAGS = NODE_FLAGS[process.env.VITEST ? 'start-up' : 'throughput'];

export const scratchFolder = () => mkdtempSync(path.join(tmpdir(), 'hearthwatch-test-'));

/** A run of the built command. It gets none of the developer's own settings. */
export class Run {
  stdout = '';
  stderr = '';
  readonly exited: Promise<number | string>;
  readonly child: ChildProcess;

  constructor(
    args: string[],
    env: Record<string, string> = {},
    { bin = BIN, ...options }: SpawnOptions & { bin?: string } = {},
  ) {
    const flags = SERVERS.includes(args[0] ?? '') ? SERVER_FLAGS : [];
    this.child = spawn(process.execPath, [...flags, bin, ...args], {
      env: { PATH: process.env.PATH, ...env },
      ...options,
    });
    this.child.stdout!.on('data', (chunk: Buffer) => (this.stdout += chunk.toString()));
    this.child.stderr!.on('data', (chunk: Buffer) => (this.stderr += chunk.toString()));
    this.exited = new Promise((resolve) => {
      this.child.once('close', (code, signal) => {
        resolve(code ?? signal!);
      });
    });
  }

  /** Waits for standard output to match, and gives the first group. */
  async printed(pattern: RegExp): Promise<string> {
    for (let ended = false; ; ended = await this.endsWithin(20)) {
      const match = pattern.exec(this.stdout);
      if (match) return match[1] ?? match[0];
      if (ended) throw new Error(`It ended without printing ${String(pattern)}:\n${this.stderr}`);
    }
  }

  stop(signal: NodeJS.Signals = 'SIGINT') {
    this.child.kill(signal);
    return this.exited;
  }

  private endsWithin(ms: number) {
    return Promise.race([this.exited.then(() => true), sleep(ms, false)]);
  }
}
