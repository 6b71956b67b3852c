import type { Database } from '@hearthwatch/database';
import type { Position } from '@hearthwatch/events';
import { storedPosition, type StoredPosition } from '../packing/stored-position.js';
import { appended, type TrackChange } from '../packing/track-change.js';
import { planMerges, type Arrivals } from './plan-merges.js';
import { writeChanges, type Write } from './write-changes.js';

/** About 3 kB each, and several times the residents that one instance can follow. */
const MOST_REMEMBERED = 50_000;
const MOST_TRIES = 5;

interface Remembered {
  version: number;
  spot: TrackChange['spot'];
  tail: TrackChange['tail'];
}

/**
 * Fills tracks and moves live locations, never backwards. It remembers the tails that it wrote only
 * to save reading them: a write checks that the row is unchanged, so instances may race or die.
 */
export class TrackWriter {
  /** The longest known first. */
  private readonly remembered = new Map<string, Remembered>();

  constructor(private readonly database: Database) {}

  /** All is committed when it resolves. After a failure, give the same positions again. */
  async store(events: readonly Position[]): Promise<void> {
    const arrivals = new Map<string, StoredPosition[]>();
    for (const event of events) {
      const earlier = arrivals.get(event.resident);
      if (earlier) earlier.push(storedPosition(event));
      else arrivals.set(event.resident, [storedPosition(event)]);
    }
    for (let left: Arrivals = arrivals, tries = 0; left.size > 0; tries++) {
      if (tries === MOST_TRIES) throw new Error('Another writer keeps changing the same tracks.');
      const missed = await this.tryToStore(left);
      left = new Map(missed.map((resident) => [resident, arrivals.get(resident) ?? []]));
    }
  }

  /** Gives the residents to try again. */
  private async tryToStore(arrivals: Arrivals): Promise<string[]> {
    const appends: Write[] = [];
    const others = new Map<string, StoredPosition[]>();
    for (const [resident, positions] of arrivals) {
      const known = this.remembered.get(resident);
      const change = known && appended(known, positions);
      // Until the write is known to have happened, the tail in memory is not the stored one.
      if (known) known.tail = undefined;
      if (change) appends.push({ resident, version: known.version, change });
      else others.set(resident, positions);
    }
    const merges = others.size > 0 ? await planMerges(this.database, others) : undefined;
    const writes = appends.concat(merges?.writes ?? []);
    const { version, missed } = await writeChanges(this.database, writes);
    for (const { resident, change } of writes) {
      if (missed.has(resident)) continue;
      const now = { version, spot: change.spot, tail: change.tail };
      // In place, or each would outlive two collections of the young heap, and fill the old one.
      const known = this.remembered.get(resident);
      if (known) Object.assign(known, now);
      else this.remembered.set(resident, now);
    }
    if (this.remembered.size > MOST_REMEMBERED) this.forgetOldest();
    return [...missed, ...(merges?.unplanned ?? [])];
  }

  private forgetOldest(): void {
    for (const resident of this.remembered.keys()) {
      if (this.remembered.size <= MOST_REMEMBERED) return;
      this.remembered.delete(resident);
    }
  }
}
