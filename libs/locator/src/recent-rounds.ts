import type { Report } from '@hearthwatch/devices';
import {
  measuredSame,
  reportFrom,
  Round,
  ROUND_WAIT_MS,
  SAME_BLINK_MS,
  SAME_INSTANT_MS,
} from './round.js';

const LAP = 256;
/** A step back this small is a round that was overtaken; a larger one is a restart. */
const MOST_OVERTAKEN = 16;
/** Once the count has moved this far, the same `seq` belongs to the next lap. */
const LAPPED = 192;
const CLOSED_KEPT_MS = 3000;
const MOST_CLOSED_KEPT = 512;

/** One watch's open and newly closed rounds, and which of them a report belongs to. */
export class RecentRounds {
  private readonly bySeq = new Map<number, Round[]>();
  private readonly closed: Round[] = [];
  private newest: Round | undefined;
  /** The last to have been forgotten. */
  private forgotten: Round | undefined;
  /** The device gives every blink the same `seq`, so only time tells them apart. */
  private isSeqStuck = false;

  find(report: Report, blinkMs: number | undefined, nowMs: number): Round | undefined {
    let best: Round | undefined;
    let bestGapMs = Infinity;
    for (const round of this.bySeq.get(report.seq) ?? []) {
      const gapMs = this.gapMs(round, blinkMs);
      const fits =
        gapMs === undefined
          ? this.fitsBySeq(round, report, nowMs)
          : this.fitsByTime(round, report, gapMs);
      const rank = gapMs ?? SAME_BLINK_MS;
      if (fits && rank <= bestGapMs) [best, bestGapMs] = [round, rank];
    }
    return best;
  }

  open(report: Report, blinkMs: number | undefined, receivedAtMs: number): Round {
    const { seq } = report;
    const previous = this.newest;
    const ahead = previous ? (seq - previous.seq) & (LAP - 1) : 0;
    const step = ahead >= LAP - MOST_OVERTAKEN ? ahead - LAP : ahead;
    const count = (previous?.count ?? 0) + step;
    const round = new Round(report, count, receivedAtMs, blinkMs);
    if (previous?.seq !== seq) this.isSeqStuck = false;
    else if (reportFrom(previous, report.anchor)) this.isSeqStuck = true;
    this.newest = round;
    this.bySeq.set(seq, this.bySeq.get(seq)?.concat(round) ?? [round]);
    return round;
  }

  /** The other rounds that `seq` alone would take for the same blink. */
  namesakes(round: Round): Round[] {
    const withinMs = this.isSeqStuck ? SAME_INSTANT_MS : CLOSED_KEPT_MS;
    return (this.bySeq.get(round.seq) ?? []).filter(
      (other) =>
        other !== round &&
        other.count === round.count &&
        Math.abs(other.receivedAtMs - round.receivedAtMs) <= withinMs,
    );
  }

  close(round: Round): void {
    round.isOpen = false;
    this.closed.push(round);
  }

  remove(round: Round): void {
    const others = this.bySeq.get(round.seq)?.filter((other) => other !== round) ?? [];
    if (others.length > 0) this.bySeq.set(round.seq, others);
    else this.bySeq.delete(round.seq);
  }

  forgetOld(nowMs: number): void {
    for (let oldest = this.closed[0]; oldest; oldest = this.closed[0]) {
      const isFresh = Math.abs(nowMs - oldest.receivedAtMs) < CLOSED_KEPT_MS;
      if (isFresh && this.closed.length <= MOST_CLOSED_KEPT) return;
      this.closed.shift();
      this.remove(oldest);
      this.forgotten = oldest;
    }
  }

  /** A round that has been forgotten, once it is neither the newest nor the last to have closed. */
  takeSpent(): Round | undefined {
    const { forgotten } = this;
    if (forgotten === this.newest || this.closed.length === 0) return undefined;
    this.forgotten = undefined;
    return forgotten;
  }

  /** Undefined if device time cannot tell: there is none, or the clock stands still. */
  private gapMs(round: Round, blinkMs: number | undefined): number | undefined {
    if (blinkMs === undefined || round.blinkMs === undefined) return undefined;
    const hasMovedOn = round.count !== this.newest?.count || this.isSeqStuck;
    const gapMs = Math.abs(blinkMs - round.blinkMs);
    const newestGapMs = Math.abs(blinkMs - (this.newest?.blinkMs ?? Infinity));
    if (hasMovedOn && gapMs === 0 && newestGapMs === 0) return undefined;
    // Reports stamped as they are sent flat out can lap within the tolerance of one blink.
    return this.isLapped(round) && newestGapMs <= gapMs ? Infinity : gapMs;
  }

  private isLapped(round: Round): boolean {
    return (this.newest?.count ?? 0) - round.count >= LAPPED;
  }

  private fitsByTime(round: Round, report: Report, gapMs: number): boolean {
    if (gapMs > (this.isSeqStuck ? SAME_INSTANT_MS : SAME_BLINK_MS)) return false;
    const earlier = reportFrom(round, report.anchor);
    if (earlier?.timeMs === undefined || report.timeMs === undefined) return true;
    return Math.abs(earlier.timeMs - report.timeMs) < SAME_INSTANT_MS;
  }

  private fitsBySeq(round: Round, report: Report, nowMs: number): boolean {
    const ageMs = nowMs - round.receivedAtMs;
    if (this.isLapped(round)) return false;
    if (this.isSeqStuck && (round !== this.newest || ageMs >= ROUND_WAIT_MS)) return false;
    const earlier = reportFrom(round, report.anchor);
    if (earlier) {
      // An anchor that measures something new under an old `seq` has heard a new blink.
      const isTooSoon = round.isOpen && round === this.newest && ageMs < SAME_INSTANT_MS;
      return measuredSame(earlier, report) || (isTooSoon && !this.isSeqStuck);
    }
    // After a restart, only the latest use of a `seq` takes more anchors.
    return round === this.bySeq.get(round.seq)?.at(-1);
  }
}
