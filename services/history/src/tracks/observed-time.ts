import type { Database } from '@hearthwatch/database';
import type { BoundedRange } from '../ranges/bounded-range.js';
import type { StoredPosition } from './packing/stored-position.js';
import { readTrack, spanOf } from './store/read-track.js';

/** A position says where someone is for this long. Beyond it there is a gap in what we know. */
export const STALE_AFTER_MS = 30_000;

/** The longest range over which positions are read in one go. */
export const MOST_TRACK_DAYS = 31;

/**
 * Goes through positions with the time of the range that each accounts for: until the next one, or
 * until it goes stale. Visits cannot tell this, as a silent watch leaves one open.
 */
export async function observePositions(
  database: Database,
  resident: string,
  { from, to }: BoundedRange,
  nowMs: number,
  observe: (position: StoredPosition, observedMs: number) => void,
): Promise<void> {
  const [fromMs, endMs] = [from.getTime(), Math.min(to.getTime(), nowMs)];
  const close = (position: StoredPosition, nextMs: number): void => {
    const untilMs = Math.min(nextMs, position.timeMs + STALE_AFTER_MS);
    observe(position, Math.max(0, untilMs - Math.max(position.timeMs, fromMs)));
  };
  let last: StoredPosition | undefined;
  for await (const positions of readTrack(
    database,
    resident,
    spanOf(fromMs - STALE_AFTER_MS, endMs),
  )) {
    for (const position of positions) {
      if (last) close(last, position.timeMs);
      last = position;
    }
  }
  if (last) close(last, endMs);
}
