import { liveTimeMs } from '@hearthwatch/devices';
import { pack, unpack, type Piece } from './piece.js';
import {
  inTrackOrder,
  utcDayStartMs,
  withoutRepeats,
  type StoredPosition,
} from './stored-position.js';

/** The live location, whose time is never later than its receipt. */
export type Spot = Omit<StoredPosition, 'seq' | 'deviceTimeMs'>;

/** What to write for one resident. */
export interface TrackChange {
  readonly spot: Spot;
  readonly tail: Piece | undefined;
  /** How much of the tail is stored already. */
  readonly keptBytes: number;
  /** Each is new, or replaces the piece that starts with the same position. */
  readonly pieces: readonly Piece[];
}

/** As much of a stored track as some new positions touch. */
export interface StoredTrack {
  readonly spot: Spot;
  readonly tail: Uint8Array;
  /**
   * Oldest first: for each position before the tail, the piece of its day that starts last at or
   * before it. If the tail is empty, also the newest piece.
   */
  readonly pieces: readonly Uint8Array[];
}

/** The usual case, which needs nothing from the database. It uses up `tail`, unless it declines. */
export function appended(
  { spot, tail }: Pick<TrackChange, 'spot' | 'tail'>,
  positions: readonly StoredPosition[],
): TrackChange | undefined {
  if (!tail) return undefined;
  let [last, liveMs] = [tail.last, liveTimeMs(spot)];
  for (const position of positions) {
    if (inTrackOrder(position, last) <= 0 || liveTimeMs(position) < liveMs) return undefined;
    last = position;
    liveMs = liveTimeMs(position);
  }
  const storedBytes = tail.byteLength;
  const pieces = pack(positions, tail);
  const open = pieces.pop();
  return { spot: last, tail: open, keptBytes: open === tail ? storedBytes : 0, pieces };
}

/** Of two at the same time, the one that came later. */
export function latestSpot(known: Spot, positions: readonly StoredPosition[]): Spot {
  return positions.reduce((best, one) => (liveTimeMs(one) >= liveTimeMs(best) ? one : best), known);
}

/** Packs late positions with the pieces that they fall in or follow. Repeats change no piece. */
function filledIn(runs: readonly StoredPosition[][], late: readonly StoredPosition[]): Piece[] {
  // By the stored run, or by the day for those that come before all of its runs.
  const groups = new Map<StoredPosition[] | number, StoredPosition[]>();
  for (const position of late) {
    const dayMs = utcDayStartMs(position.timeMs);
    const run = runs.findLast(
      ([first]) => first && first.timeMs >= dayMs && inTrackOrder(first, position) <= 0,
    );
    const group = groups.get(run ?? dayMs) ?? [];
    group.push(position);
    groups.set(run ?? dayMs, group);
  }
  return [...groups].flatMap(([key, group]) => {
    const run = typeof key === 'number' ? [] : key;
    const all = withoutRepeats([...run, ...group]);
    return all.length > run.length ? pack(all) : [];
  });
}

/** Any case: positions may be late, out of order or repeats. */
export function merged(stored: StoredTrack, positions: readonly StoredPosition[]): TrackChange {
  const open = unpack(stored.tail);
  const runs = stored.pieces.map((piece) => unpack(piece));
  const [tailStart, sealedEnd] = [open[0], runs.at(-1)?.at(-1)];
  const isLate = (position: StoredPosition): boolean =>
    tailStart
      ? inTrackOrder(position, tailStart) < 0
      : sealedEnd !== undefined && inTrackOrder(position, sealedEnd) <= 0;
  const recent = pack(withoutRepeats([...open, ...positions.filter((one) => !isLate(one))]));
  const tail = recent.pop();
  const pieces = [...filledIn(runs, positions.filter(isLate)), ...recent];
  return { spot: latestSpot(stored.spot, positions), tail, keptBytes: 0, pieces };
}
