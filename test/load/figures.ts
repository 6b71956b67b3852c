import type { Sample, Trial } from './bench.js';
import type { Latency } from './watcher.js';

export const POSITION_WITHIN_MS = 500;
const SOS_WITHIN_MS = 250;
export const LAST_THIRD = 2 / 3;
const LEAST_SOLVED = 0.99;
/** Kafka's lag includes the second of events that are handled and not yet committed. */
const MOST_LAG_SECONDS = 3;

export function percentile(latencies: readonly Latency[], share: number): number {
  const sorted = latencies.map(({ tookMs }) => tookMs).sort((a, b) => a - b);
  return sorted[Math.ceil(share * sorted.length) - 1] ?? NaN;
}

/** Those planned within a part of the trial, given as shares of its length. */
export function during({ plan, positions }: Trial, from: number, to: number): Latency[] {
  const share = ({ plannedMs }: Latency): number =>
    (plannedMs - plan.startMs) / plan.seconds / 1000;
  return positions.filter((latency) => share(latency) >= from && share(latency) < to);
}

export function lostCalls({ calls }: Trial): number {
  return calls.filter(({ tookMs }) => tookMs === Infinity).length;
}

export function peakLag({ samples }: Trial): number {
  return Math.max(...samples.slice(1).map(({ lag }) => lag));
}

/** Nothing was lost, and by the last third no queue had built up. A ceiling is the most that holds. */
export function holds(trial: Trial): boolean {
  const { plan, sent, counts, positions, stored, samples } = trial;
  return (
    counts.shed + counts.ignored + counts.faults + lostCalls(trial) === 0 &&
    counts.solved + counts.unsolved >= sent.rounds &&
    counts.solved >= LEAST_SOLVED * sent.rounds &&
    stored + counts.unsolved >= positions.length &&
    percentile(during(trial, LAST_THIRD, 1), 0.5) < POSITION_WITHIN_MS &&
    (samples.at(-1)?.lag ?? 0) < MOST_LAG_SECONDS * plan.roundsPerSecond
  );
}

export function isInTime({ positions, calls }: Trial): boolean {
  return (
    percentile(positions, 0.99) < POSITION_WITHIN_MS && percentile(calls, 0.99) < SOS_WITHIN_MS
  );
}

export function cpuUs(samples: readonly Sample[], name: string): number {
  return (samples.at(-1)?.usage[name]?.cpuUs ?? 0) - (samples[0]?.usage[name]?.cpuUs ?? 0);
}

export function peakMemoryMb(samples: readonly Sample[], name: string): number {
  return Math.max(...samples.map(({ usage }) => usage[name]?.memoryMb ?? 0));
}
