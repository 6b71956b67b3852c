import { reportFrom, type Round } from './round.js';

const MISSING_FOR_MS = 30_000;
const MISSING_FOR_ROUNDS = 10;
/** A smaller round waits even for anchors that have long been missing: it may be a fragment. */
const ENOUGH_ANCHORS = 4;

interface Absence {
  readonly sinceMs: number;
  rounds: number;
}

/** Which anchors are worth waiting for, for one watch. */
export class ExpectedAnchors {
  private readonly absences = new Map<string, Absence>();

  heard(anchor: string): void {
    if (this.absences.size > 0) this.absences.delete(anchor);
  }

  /** Absence is counted in the watch's own rounds, so an outage of the whole home is not one. */
  noteClosed(round: Round, anchors: ReadonlySet<string>): void {
    if (round.reports.length >= anchors.size) return;
    for (const anchor of anchors) {
      if (reportFrom(round, anchor)) continue;
      const absence = this.absences.get(anchor);
      if (absence) absence.rounds += 1;
      else this.absences.set(anchor, { sinceMs: round.receivedAtMs, rounds: 1 });
    }
  }

  /** In a burst any anchor may have a backlog still to come, so all of them are expected. */
  areIn(round: Round, anchors: ReadonlySet<string>, isBurst: boolean): boolean {
    const mayShrink = !isBurst && round.reports.length >= ENOUGH_ANCHORS;
    if (!mayShrink && round.reports.length < anchors.size) return false;
    for (const anchor of anchors) {
      if (reportFrom(round, anchor)) continue;
      if (!mayShrink || !this.isLongMissing(anchor, round.receivedAtMs)) return false;
    }
    return true;
  }

  private isLongMissing(anchor: string, nowMs: number): boolean {
    const absence = this.absences.get(anchor);
    return (
      absence !== undefined &&
      absence.rounds >= MISSING_FOR_ROUNDS &&
      nowMs - absence.sinceMs >= MISSING_FOR_MS
    );
  }
}
