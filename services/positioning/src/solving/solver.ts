import type { Position, Ranging, WatchReading } from '@hearthwatch/events';
import type { LocatorCounts } from '@hearthwatch/locator';
import { TrackedHome, type HomeMap } from '@hearthwatch/pipeline';
import type { AnchorHealth } from '@hearthwatch/solver';

export interface Solved extends LocatorCounts {
  readonly positions: Position[];
  /** Some round is still waiting for anchors. */
  isWaiting: boolean;
}

/** The tracks of many homes. It does no I/O, so that it can run on a thread of its own. */
export class Solver {
  private readonly homes = new Map<string, TrackedHome>();
  private readonly waiting = new Set<TrackedHome>();
  /** In a batch whose handling has not ended yet. */
  private readonly touched = new Set<TrackedHome>();
  /** If a batch throws part of the way, these go out with the next. */
  private positions: Position[] = [];

  useMap(id: string, map: HomeMap): void {
    const home = this.homes.get(id);
    if (home) home.useMap(map);
    else this.homes.set(id, new TrackedHome(id, map));
  }

  forget(ids: readonly string[]): void {
    for (const id of ids) this.homes.delete(id);
  }

  /** Ranging of a home with no map is passed over. */
  solve(batch: Iterable<Ranging>): Solved {
    for (const ranging of batch) {
      const home = this.homes.get(ranging.home);
      if (!home) continue;
      this.touched.add(home);
      home.add(ranging, this.positions);
    }
    return this.take(this.touched);
  }

  noteHandled(nowMs: number): void {
    for (const home of this.touched) home.handledAtMs = nowMs;
    this.touched.clear();
  }

  /** Solves the rounds whose missing anchors have had their time. */
  closeOverdue(nowMs: number): Solved {
    for (const home of this.waiting) home.closeOverdue(nowMs, this.positions);
    return this.take([...this.waiting]);
  }

  noteReadings(readings: readonly WatchReading[]): void {
    for (const reading of readings) this.homes.get(reading.home)?.noteReading(reading);
  }

  anchorHealth(ids: readonly string[]): AnchorHealth[][] {
    return ids.map((id) => this.homes.get(id)?.locator.anchorHealth() ?? []);
  }

  private take(homes: Iterable<TrackedHome>): Solved {
    const counts = { unsolvedRounds: 0, duplicateReports: 0, lateReports: 0 };
    for (const home of homes) {
      if (home.locator.waiting) this.waiting.add(home);
      else this.waiting.delete(home);
      const { unsolvedRounds, duplicateReports, lateReports } = home.locator.takeCounts();
      counts.unsolvedRounds += unsolvedRounds;
      counts.duplicateReports += duplicateReports;
      counts.lateReports += lateReports;
    }
    const { positions } = this;
    this.positions = [];
    return { ...counts, positions, isWaiting: this.waiting.size > 0 };
  }
}

export type Method = keyof Solver;

export function callSolver(solver: Solver, method: Method, inputs: readonly unknown[]): unknown {
  return (solver[method] as (...given: readonly unknown[]) => unknown)(...inputs);
}
