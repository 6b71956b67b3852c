import { markdownTable } from '../eval/markdown.js';
import type { Sample, Trial } from './bench.js';
import { accountedFor } from './counts.js';
import {
  cpuUs,
  during,
  holds,
  isInTime,
  lostCalls,
  peakLag,
  peakMemoryMb,
  percentile,
} from './figures.js';

const whole = (value: number): string => Math.round(value).toLocaleString('en');

export function print(heading: string, text: string): void {
  console.log(`\n### ${heading}\n\n${text}`);
}

export function summary(trial: Trial): string {
  const { plan, sent, counts, positions, calls } = trial;
  const spread = (of: typeof calls): string =>
    `p50 ${whole(percentile(of, 0.5))}, p95 ${whole(percentile(of, 0.95))}, p99 ${whole(percentile(of, 0.99))}, most ${whole(percentile(of, 1))} ms`;
  const tenth = (from: number): string => whole(percentile(during(trial, from, from + 0.1), 0.5));
  return [
    `${whole(plan.homes)} homes, ${whole(plan.roundsPerSecond)} rounds/s as ${plan.format} for ${plan.seconds} s: ${holds(trial) ? 'holds' : 'does not hold'}, and ${isInTime(trial) ? 'meets' : 'misses'} the latency targets`,
    `Rounds: ${whole(sent.rounds)} sent, ${whole(counts.solved)} solved, ${whole(counts.unsolved)} unsolved, ${whole(counts.shed)} shed, ${whole(counts.ignored)} ignored, ${whole(sent.rounds - accountedFor(counts))} unaccounted for; ${whole(counts.faults)} refusals or dead letters`,
    `Position: ${spread(positions)}; p50 ${tenth(0)} ms in the first tenth and ${tenth(0.9)} ms in the last; consumer lag at most ${whole(peakLag(trial))} events`,
    `Tracks of the watched homes: ${whole(trial.stored)} of ${whole(positions.length)} positions stored`,
    `SOS: ${spread(calls)}; ${lostCalls(trial)} of ${calls.length} lost`,
    `Generator: at most ${sent.behindMs} ms behind; ${sent.disconnected} connections dropped`,
  ]
    .map((line) => `- ${line}`)
    .join('\n');
}

/** CPU and memory of each process, from the first sample to the last. */
export function costs(samples: readonly Sample[], rounds = 0): string {
  const elapsedUs = ((samples.at(-1)?.timeMs ?? 0) - (samples[0]?.timeMs ?? 0)) * 1000;
  const row = (name: string, spentUs: number, memoryMb: number): string[] => [
    name,
    rounds > 0 ? whole(spentUs / rounds) : '-',
    ((100 * spentUs) / elapsedUs).toFixed(1),
    whole(memoryMb),
  ];
  const names = Object.keys(samples[0]?.usage ?? {});
  const total = (of: typeof cpuUs): number =>
    names.reduce((sum, name) => sum + (name === 'generator' ? 0 : of(samples, name)), 0);
  return markdownTable(
    ['Process', 'CPU µs/round', '% of a core', 'Peak MB'],
    [
      ...names.map((name) => row(name, cpuUs(samples, name), peakMemoryMb(samples, name))),
      row('all but the generator', total(cpuUs), total(peakMemoryMb)),
      row('taken by the host', (samples.at(-1)?.stolenUs ?? 0) - (samples[0]?.stolenUs ?? 0), 0),
    ],
  );
}

/** The same figures for each sixth of a long trial. */
export function course(trial: Trial): string {
  const PARTS = 6;
  const { samples, plan } = trial;
  const names = Object.keys(samples[0]?.usage ?? {}).filter((name) => name !== 'generator');
  const rows = Array.from({ length: PARTS }, (_, part) => {
    const edge = (at: number): number => Math.round((at * (samples.length - 1)) / PARTS);
    const some = samples.slice(edge(part), edge(part + 1) + 1);
    const seconds = ((some.at(-1)?.timeMs ?? 0) - (some[0]?.timeMs ?? 0)) / 1000;
    return [
      whole(((part + 1) * plan.seconds) / PARTS),
      whole(percentile(during(trial, part / PARTS, (part + 1) / PARTS), 0.99)),
      ...names.map(
        (name) =>
          `${whole(cpuUs(some, name) / seconds / plan.roundsPerSecond)}, ${whole(peakMemoryMb(some, name))}`,
      ),
    ];
  });
  return markdownTable(
    ['Until s', 'Position p99 ms', ...names.map((name) => `${name} µs, MB`)],
    rows,
  );
}

export function printTrial(heading: string, trial: Trial): void {
  print(heading, `${summary(trial)}\n\n${costs(trial.samples, trial.sent.rounds)}`);
}
