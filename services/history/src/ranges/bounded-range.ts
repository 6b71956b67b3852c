import { DAY_MS } from '@hearthwatch/events';
import { ApiProblem } from '../http/problem.js';
import { rangeFields, timeRange } from '../http/time-range.js';

export interface BoundedRange {
  readonly from: Date;
  readonly to: Date;
}

export function boundedRangeFields(mostDays: number): typeof rangeFields {
  const description = `Not included. Now if left out. At most ${mostDays} days after \`from\`.`;
  return { ...rangeFields, to: rangeFields.to.describe(description) };
}

/** For an answer that is worked out from all of its range, so that paging cannot bound the work. */
export function boundedRange(
  query: Partial<BoundedRange>,
  nowMs: number,
  mostDays: number,
): BoundedRange {
  const { gte: from, lt: to = new Date(Math.max(nowMs, from.getTime())) } = timeRange(query, nowMs);
  if (to.getTime() - from.getTime() > mostDays * DAY_MS) {
    throw ApiProblem.ofField(400, 'from', `must be at most ${mostDays} days before to`);
  }
  return { from, to };
}

export function isoRange({ from, to }: BoundedRange): { from: string; to: string } {
  return { from: from.toISOString(), to: to.toISOString() };
}
