import type { rows } from '@hearthwatch/database';
import { STALE_AFTER_MS } from './observed-time.js';
import type { OutdoorFix } from './outdoor-fixes.js';
import type { StoredPosition } from './packing/stored-position.js';
import type { LocationView, TrackPoint } from './track.schemas.js';

type Spot = Pick<TrackPoint, 'time' | 'x' | 'y' | 'z' | 'room' | 'floor' | 'accuracyM'>;

const UNKNOWN: LocationView = {
  state: 'unknown',
  time: null,
  x: null,
  y: null,
  z: null,
  room: null,
  floor: null,
  accuracyM: null,
};

export function toMm(metres: number): number {
  return Math.round(metres * 1000) / 1000;
}

function spotOf(row: rows.Location): Spot {
  return {
    time: row.time.toISOString(),
    x: toMm(row.x),
    y: toMm(row.y),
    z: toMm(row.z),
    room: row.room,
    floor: row.floor,
    accuracyM: toMm(row.accuracyM),
  };
}

/** `seenAtMs` is the time of the last position in the resident's present home. */
export function locationState(
  seenAtMs: number | null,
  nowMs: number,
  outdoors?: OutdoorFix,
): LocationView['state'] {
  if (outdoors && outdoors.time.getTime() > (seenAtMs ?? 0)) return 'outdoors';
  if (seenAtMs === null) return 'unknown';
  return nowMs - seenAtMs > STALE_AFTER_MS ? 'stale' : 'live';
}

export function locationView(
  location: rows.Location | null | undefined,
  currentHome: string | null | undefined,
  nowMs: number,
  outdoors?: OutdoorFix,
): LocationView {
  // A spot on the plan of a former home says nothing about this one.
  const here = location?.homeId === currentHome ? location : undefined;
  const state = locationState(here?.time.getTime() ?? null, nowMs, outdoors);
  if (outdoors && state === 'outdoors') {
    const { time, lat, lon, accuracyM } = outdoors;
    return { ...UNKNOWN, state, time: time.toISOString(), lat, lon, accuracyM };
  }
  return here ? { state, ...spotOf(here) } : UNKNOWN;
}

export function trackPoint(position: StoredPosition, gapBefore: boolean): TrackPoint {
  return {
    time: new Date(position.timeMs).toISOString(),
    x: toMm(position.x),
    y: toMm(position.y),
    z: toMm(position.z),
    room: position.room,
    floor: position.floor,
    accuracyM: toMm(position.accuracyM),
    home: position.home,
    seq: position.seq,
    receivedAt: new Date(position.receivedAtMs).toISOString(),
    deviceTimeMs: position.deviceTimeMs,
    gapBefore,
  };
}
