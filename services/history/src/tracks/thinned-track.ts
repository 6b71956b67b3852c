import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { Database } from '@hearthwatch/database';
import type { BoundedRange } from '../ranges/bounded-range.js';
import { STALE_AFTER_MS } from './observed-time.js';
import { pack } from './packing/piece.js';
import type { StoredPosition } from './packing/stored-position.js';
import { positionsIn, readStretches, spanOf, type Stretch } from './store/read-track.js';
import { trackPoint } from './track-views.js';
import type { TrackPoint } from './track.schemas.js';

interface Gap {
  /** Of the position that ends it. */
  readonly index: number;
  readonly silenceMs: number;
}

/** The first, the last, both edges of the longest gaps, and the rest evenly spread. */
function indexesToKeep(total: number, gaps: readonly Gap[], maxPoints: number): number[] {
  if (total <= maxPoints) return Array.from({ length: total }, (_, index) => index);
  const edges = gaps
    .toSorted((a, b) => b.silenceMs - a.silenceMs)
    .slice(0, Math.floor(maxPoints / 4))
    .flatMap(({ index }) => [index - 1, index]);
  const length = maxPoints - edges.length;
  const spread = Array.from({ length }, (_, n) => Math.floor((n * (total - 1)) / (length - 1)));
  return [...new Set([...spread, ...edges])].sort((a, b) => a - b);
}

function allPacked(stretch: Stretch): Stretch {
  if (stretch.rows.length === 0) return stretch;
  return { ...stretch, pieces: pack(positionsIn(stretch)).map((piece) => piece.bytes()), rows: [] };
}

/**
 * At most `maxPoints` stored positions, of which the edges of gaps get at most half. A gap whose
 * edges were left out still sets `gapBefore`. Between counting the positions and choosing among
 * them they are held packed, as a month of them would otherwise take most of a gigabyte.
 */
export async function thinnedTrack(
  database: Database,
  resident: string,
  { from, to }: BoundedRange,
  maxPoints: number,
): Promise<TrackPoint[]> {
  const span = spanOf(from.getTime(), to.getTime());
  const held: Stretch[] = [];
  const gaps: Gap[] = [];
  const seen = { total: 0, lastMs: Infinity };
  for await (const stretch of readStretches(database, resident, span)) {
    held.push(allPacked(stretch));
    positionsIn(stretch, ({ timeMs }) => {
      const silenceMs = timeMs - seen.lastMs;
      if (silenceMs > STALE_AFTER_MS) gaps.push({ index: seen.total, silenceMs });
      seen.lastMs = timeMs;
      seen.total++;
      return false;
    });
  }

  const indexes = indexesToKeep(seen.total, gaps, maxPoints);
  const kept: StoredPosition[] = [];
  let [index, next] = [0, 0];
  const isKept = (): boolean => {
    if (indexes[next] !== index++) return false;
    next++;
    return true;
  };
  for (const stretch of held) {
    kept.push(...positionsIn(stretch, isKept));
    await yieldTurn();
  }
  let gapsPassed = 0;
  return kept.map((position, n) => {
    const before = gapsPassed;
    while ((gaps[gapsPassed]?.index ?? Infinity) <= (indexes[n] ?? 0)) gapsPassed++;
    return trackPoint(position, gapsPassed > before);
  });
}
