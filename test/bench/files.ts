// Peak memory of the commands that stream a file, on simulated input and on ten times as much.
// Usage: npm run bench:files [-- BLINKS [COMMAND...]], after a build.
import { spawnSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { SimulatedHome, simulatedFlat, SimulatedRadio } from '@hearthwatch/simulator';

const COMMAND = fileURLToPath(new URL('../../bin/hearthwatch.js', import.meta.url));
const PRINT_PEAK = `data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))`;
const START_MS = Date.UTC(2026, 0, 10);
const SAMPLES_PER_BLINK = 10;
/** The garbage collector alone moves a peak by about this much. */
const MOST_GROWTH = 1.25;

const [blinksGiven = '8000', ...only] = process.argv.slice(2);
const flat = simulatedFlat('flat');
const folder = mkdtempSync(join(tmpdir(), 'bench-files-'));
const [home, spots, input] = [join(folder, 'home'), join(folder, 'spots'), join(folder, 'input')];

type Reports = ReturnType<SimulatedRadio['blink']>;

/** `seq` does not wrap, so that anything kept by it grows. */
function* reportsCsv(blinks: number, blink: (timeMs: number) => Reports): Generator<string> {
  yield 'time_ms,watch,seq,anchor,range_m,pdoa_rad\n';
  for (let seq = 0; seq < blinks; seq++) {
    yield blink(1000 * seq)
      .map(
        ({ anchor, rangeM = 0, pdoaRad = 0 }) =>
          `${1000 * seq},w1,${seq},${anchor},${rangeM.toFixed(3)},${pdoaRad.toFixed(3)}\n`,
      )
      .join('');
  }
}

function walking(): (timeMs: number) => Reports {
  const simulated = new SimulatedHome(flat, { seed: 1 });
  return (timeMs) => simulated.blink(timeMs).reports;
}

function standing(): (timeMs: number) => Reports {
  const radio = new SimulatedRadio(flat, { seed: 1 });
  return (timeMs) => radio.blink({ x: 2, y: 4, z: 0.9 }, timeMs);
}

function* samplesCsv(blinks: number): Generator<string> {
  yield 'watch,time_ms,ax_g,ay_g,az_g\n';
  for (let index = 0; index < blinks * SAMPLES_PER_BLINK; index++) {
    yield `w1,${20 * index},${(0.3 * Math.sin(index / 9)).toFixed(3)},0.1,${index % 500 ? 1 : 3}\n`;
  }
}

function* capture(blinks: number): Generator<string> {
  const blink = walking();
  for (let timeMs = START_MS; timeMs < START_MS + 1000 * blinks; timeMs += 1000) {
    const receivedAt = new Date(timeMs).toISOString();
    yield `${JSON.stringify({ receivedAt, topic: 'hw/v1/flat/reports', payload: blink(timeMs) })}\n`;
  }
}

const JOBS: [args: string[], write: (blinks: number) => Generator<string>][] = [
  [['locate', '--home', home, input], (blinks) => reportsCsv(blinks, walking())],
  [['falls', input], samplesCsv],
  [['replay', '--home', home, input], capture],
  [['calibrate', '--home', home, input, spots], (blinks) => reportsCsv(blinks, standing())],
];

async function peakMb(args: string[], lines: Generator<string>): Promise<number> {
  await pipeline(lines, createWriteStream(input));
  const startMs = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', PRINT_PEAK, COMMAND, ...args],
    {
      stdio: ['ignore', 'ignore', 'pipe'],
      encoding: 'utf8',
    },
  );
  if (status !== 0) throw new Error(stderr);
  const seconds = (performance.now() - startMs) / 1000;
  const megabytes = (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6;
  const size = (statSync(input).size / 1e6).toFixed(0);
  console.log(
    `${args[0] ?? ''}: ${size} MB in ${seconds.toFixed(1)} s, peak ${megabytes.toFixed(0)} MB`,
  );
  return megabytes;
}

try {
  writeFileSync(home, JSON.stringify(flat));
  writeFileSync(spots, 'x_m,y_m\n2,4\n');
  for (const [args, write] of JOBS) {
    if (only.length > 0 && !only.includes(args[0] ?? '')) continue;
    const small = await peakMb(args, write(Number(blinksGiven)));
    const large = await peakMb(args, write(10 * Number(blinksGiven)));
    if (large > MOST_GROWTH * small) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
