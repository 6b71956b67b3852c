import { DAY_MS } from '@hearthwatch/events';
import type { Position } from '@hearthwatch/events';

/** What orders a resident's positions, and tells a repeat from a new one. */
export interface TrackKey {
  readonly timeMs: number;
  readonly seq: number;
}

export interface StoredPosition extends TrackKey {
  readonly receivedAtMs: number;
  readonly deviceTimeMs: number | null;
  readonly home: string;
  readonly room: string | null;
  readonly floor: string | null;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly accuracyM: number;
}

/** Differences of differences of such numbers are still exact. In milliseconds, it is the year 10889. */
export const LARGEST_PACKED = 2 ** 48;

function whole(value: number, field: string): number {
  if (Math.abs(value) <= LARGEST_PACKED) return Math.round(value);
  throw new RangeError(`A position's ${field} is not a number that can be stored.`);
}

/** To the millisecond and the millimetre. */
export function storedPosition(event: Position): StoredPosition {
  return {
    timeMs: whole(event.timeMs, 'time'),
    seq: whole(event.seq, 'seq'),
    receivedAtMs: whole(event.receivedAtMs, 'time of receipt'),
    deviceTimeMs: Number.isFinite(event.deviceTimeMs) ? Math.round(event.deviceTimeMs ?? 0) : null,
    home: event.home,
    room: event.room ?? null,
    floor: event.floor ?? null,
    x: whole(event.x * 1000, 'x') / 1000,
    y: whole(event.y * 1000, 'y') / 1000,
    z: whole(event.z * 1000, 'z') / 1000,
    accuracyM: whole(event.accuracyM * 1000, 'accuracy') / 1000,
  };
}

export function inTrackOrder(a: TrackKey, b: TrackKey): number {
  return a.timeMs - b.timeMs || a.seq - b.seq;
}

/** Sorted, with only the first of each key. */
export function withoutRepeats(positions: readonly StoredPosition[]): StoredPosition[] {
  return positions.toSorted(inTrackOrder).filter((position, index, sorted) => {
    const before = sorted[index - 1];
    return !before || inTrackOrder(before, position) < 0;
  });
}

export function utcDayStartMs(timeMs: number): number {
  return Math.floor(timeMs / DAY_MS) * DAY_MS;
}
