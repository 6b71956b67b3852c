import type { Ranging } from '@hearthwatch/events';

const LATE_AFTER_MS = 2000;
/** A few seconds of work: what a small deployment queues in a long outage, and a large in a short. */
const MOST_LATE_REPORTS = 200_000;
const REGAINED_PER_MS = 1;
/**
 * One second in this many is solved regardless, so that the rules still see someone reach the door.
 * It shares no factor with the interval of a resting watch.
 */
const SAMPLED_EVERY_S = 7;

/**
 * Kafka would queue an overload for an hour, with every live position behind it. So only so much
 * late ranging is solved, and then only a sample of it until positioning has caught up.
 */
export class LateRanging {
  private allowance = MOST_LATE_REPORTS;
  private countedAtMs = 0;

  constructor(private readonly onShed: (reports: number) => void) {}

  /** What is worth solving of a batch that has more queued behind it. */
  thin(batch: readonly Ranging[], nowMs: number): Ranging[] {
    const regained = Math.max(0, nowMs - this.countedAtMs) * REGAINED_PER_MS;
    this.allowance = Math.min(MOST_LATE_REPORTS, this.allowance + regained);
    this.countedAtMs = nowMs;
    let shed = 0;
    const kept = batch.filter(({ receivedAtMs, reports, fixes }) => {
      const isSampled = Math.floor(receivedAtMs / 1000) % SAMPLED_EVERY_S === 0;
      if (isSampled || nowMs - receivedAtMs <= LATE_AFTER_MS) return true;
      const size = reports.length + fixes.length;
      const isAllowed = this.allowance > 0;
      if (isAllowed) this.allowance -= size;
      else shed += size;
      return isAllowed;
    });
    if (shed > 0) this.onShed(shed);
    return kept;
  }
}
