import type { Ranging } from '@hearthwatch/events';

/** Well under the time between two blinks, so that a shared time of receipt confuses no rounds. */
const SAME_MOMENT_MS = 10;
const MOST_REPORTS = 64;

function mayJoin(earlier: Ranging, later: Ranging): boolean {
  return (
    earlier.home === later.home &&
    earlier.homeUpdatedAtMs === later.homeUpdatedAtMs &&
    Math.abs(later.receivedAtMs - earlier.receivedAtMs) <= SAME_MOMENT_MS &&
    earlier.reports.length < MOST_REPORTS &&
    later.reports.length === 1 &&
    earlier.fixes.length === 0
  );
}

/** Single reports that a home's anchors sent at one moment become one event, as a gateway's are. */
export function mergeRanging(events: readonly Ranging[]): Ranging[] {
  const merged: Ranging[] = [];
  for (const event of events) {
    const last = merged.at(-1);
    if (last && mayJoin(last, event)) last.reports.push(...event.reports);
    else merged.push(event);
  }
  return merged;
}
