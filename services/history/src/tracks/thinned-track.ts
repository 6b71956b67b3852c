import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { Database } from '@hearthwatch/database';
import type { BoundedRange } from '../ranges/bounded-range.js';
import { STALE_AFTER_MS } from './observed-time.js';
import { pack } from './packing/piece.js';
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
  const held: Stretch[] = [];
  const gaps: Gap[] = [];
  let [total, lastMs] = [0, Infinity];
  for await (const stretch of readStretches(
    database,
    resident,
    spanOf(from.getTime(), to.getTime()),
  )) {
    const positions = positionsIn(stretch);
    for (const { timeMs } of positions) {
      if (timeMs - lastMs > STALE_AFTER_MS) gaps.push({ index: total, silenceMs: timeMs - lastMs });
      lastMs = timeMs;
      total++;
    }
    const pieces =
      stretch.rows.length > 0 ? pack(positions).map((one) => one.bytes()) : stretch.pieces;
    held.push({ ...stretch, pieces, rows: [] });
  }

  const kept = indexesToKeep(total, gaps, maxPoints);
  const points: TrackPoint[] = [];
  let [index, gapsPassed, gapBefore] = [0, 0, false];
  for (const stretch of held) {
    for (const position of positionsIn(stretch)) {
      if (gaps[gapsPassed]?.index === index) [gapsPassed, gapBefore] = [gapsPassed + 1, true];
      if (kept[points.length] !== index++) continue;
      points.push(trackPoint(position, gapBefore));
      gapBefore = false;
    }
    await yieldTurn();
  }
  return points;
}
