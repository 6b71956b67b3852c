import { ANCHORS } from './generator/walks.js';

export interface Counts {
  readonly solved: number;
  readonly unsolved: number;
  /** In rounds, like the others. */
  readonly shed: number;
  /** Taken for repeats, or too late for their round. */
  readonly ignored: number;
  /** Refused messages and dead letters. */
  readonly faults: number;
  /** Events that the slowest consumer has yet to handle. */
  readonly lag: number;
}

/** What the product's own metrics say. */
export function countsIn(metrics: string): Counts {
  const values = (name: string): number[] =>
    Array.from(
      metrics.matchAll(new RegExp(`^hearthwatch_${name}\\S* (\\S+)$`, 'gm')),
      ([, value]) => Number(value),
    );
  const total = (name: string): number => values(name).reduce((sum, value) => sum + value, 0);
  return {
    solved: total('rounds_total\\{result="solved"'),
    unsolved: total('rounds_total\\{result="unsolved"'),
    shed: total('shed_reports_total') / ANCHORS,
    ignored: total('ignored_reports_total') / ANCHORS,
    faults: total('(?:refused|dead_letters)_total'),
    lag: Math.max(0, ...values('consumer_lag_events')),
  };
}

export function countsSince(before: Counts, now: Counts): Counts {
  return {
    solved: now.solved - before.solved,
    unsolved: now.unsolved - before.unsolved,
    shed: now.shed - before.shed,
    ignored: now.ignored - before.ignored,
    faults: now.faults - before.faults,
    lag: now.lag,
  };
}

export function accountedFor({ solved, unsolved, shed, ignored }: Counts): number {
  return solved + unsolved + shed + ignored;
}
