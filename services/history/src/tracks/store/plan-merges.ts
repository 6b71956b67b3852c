import { binaryArray, type Database } from '@hearthwatch/database';
import { liveTimeMs } from '@hearthwatch/devices';
import { reversed, unpack } from '../packing/piece.js';
import { inTrackOrder, type StoredPosition } from '../packing/stored-position.js';
import { latestSpot, merged, type Spot } from '../packing/track-change.js';
import { spotColumns } from './spot-columns.js';
import type { Write } from './write-changes.js';

const { bigint, text, timestamptz } = binaryArray;

/** New positions by resident, in the order in which they came. */
export type Arrivals = ReadonlyMap<string, StoredPosition[]>;

interface LocationRow extends Spot {
  readonly resident: string;
  readonly version: number;
  readonly tail: Uint8Array;
}

/** The tables' guards judge whole rows, so they cannot keep one position out of a tail. */
async function withoutErased(database: Database, arrivals: Arrivals): Promise<Arrivals> {
  const erased = await database.direct<{ resident: string; untilMs: number }>`
    SELECT resident, least(date_part('epoch', until) * 1000, 1e18) AS "untilMs"
    FROM unnest(${text([...arrivals.keys()])}::text[]) AS resident, erased_until(resident) AS until
    WHERE until IS NOT NULL`;
  const wanted = new Map(arrivals);
  for (const { resident, untilMs } of erased) {
    const later = arrivals.get(resident)?.filter((one) => liveTimeMs(one) > Math.round(untilMs));
    if (later?.length) wanted.set(resident, later);
    else wanted.delete(resident);
  }
  return wanted;
}

async function addLocations(database: Database, arrivals: Arrivals): Promise<void> {
  const spots = [...arrivals.values()].flatMap((all) => (all[0] ? [latestSpot(all[0], all)] : []));
  const { home, time, x, y, z, room, floor, accuracyM } = spotColumns(spots);
  await database.direct`
    INSERT INTO locations (resident_id, home_id, time, x, y, z, room, floor, accuracy_m)
    SELECT * FROM unnest(
      ${text([...arrivals.keys()])}::text[],
      ${home}::text[], ${time}::timestamptz[], ${x}::real[], ${y}::real[], ${z}::real[],
      ${room}::text[], ${floor}::text[], ${accuracyM}::real[]) ORDER BY 1
    ON CONFLICT DO NOTHING`;
}

function readLocations(database: Database, arrivals: Arrivals): Promise<LocationRow[]> {
  return database.direct`
    SELECT resident_id AS resident, xmin::text::float8 AS version, home_id AS home,
      ms AS "timeMs", ms AS "receivedAtMs", x, y, z, room, floor, accuracy_m AS "accuracyM", tail
    FROM locations, round(date_part('epoch', time) * 1000) AS ms
    WHERE resident_id = ANY(${text([...arrivals.keys()])}::text[])`;
}

/** The `pieces` of each resident's `StoredTrack`. */
async function readPieces(
  database: Database,
  locations: readonly LocationRow[],
  arrivals: Arrivals,
): Promise<Map<string, Uint8Array[]>> {
  const tailless = locations
    .filter(({ tail }) => tail.length === 0)
    .map(({ resident }) => resident);
  const late = locations.flatMap(({ resident, tail }) => {
    const [start] = unpack(reversed(tail));
    return (arrivals.get(resident) ?? [])
      .filter((position) => !start || inTrackOrder(position, start) < 0)
      .map(({ timeMs, seq }) => ({ resident, timeMs, seq }));
  });
  const pieces = new Map<string, Uint8Array[]>();
  if (late.length === 0) return pieces;
  const found = await database.direct<{ resident: string; packed: Uint8Array }>`
    SELECT DISTINCT ON (resident, piece.time, piece.seq) resident, packed FROM (
      SELECT resident, piece.* FROM unnest(
        ${text(late.map(({ resident }) => resident))}::text[],
        ${timestamptz(late.map(({ timeMs }) => timeMs))}::timestamptz[],
        ${bigint(late.map(({ seq }) => seq))}::bigint[]) AS late (resident, time, seq),
      LATERAL (
        SELECT time, seq, packed FROM track_pieces
        WHERE resident_id = resident AND (time, seq) <= (late.time, late.seq)
          AND time BETWEEN date_trunc('day', late.time, 'UTC') AND late.time
        ORDER BY time DESC, seq DESC LIMIT 1) piece
      UNION ALL
      SELECT resident, piece.* FROM unnest(${text(tailless)}::text[]) AS resident,
      LATERAL (
        SELECT time, seq, packed FROM track_pieces WHERE resident_id = resident
        ORDER BY time DESC, seq DESC LIMIT 1) piece
    ) piece ORDER BY resident, piece.time, piece.seq`;
  for (const { resident, packed } of found) {
    pieces.set(resident, [...(pieces.get(resident) ?? []), packed]);
  }
  return pieces;
}

/**
 * Works out changes from what is stored. It takes no lock: a piece only ever changes together with
 * its resident's location, whose version is read first and checked by the write.
 */
export async function planMerges(
  database: Database,
  given: Arrivals,
): Promise<{ writes: Write[]; unplanned: string[] }> {
  const arrivals = await withoutErased(database, given);
  const locations = await readLocations(database, arrivals);
  const absent = new Map(arrivals);
  for (const { resident } of locations) absent.delete(resident);
  if (absent.size > 0) {
    await addLocations(database, absent);
    for (const row of await readLocations(database, absent)) {
      locations.push(row);
      absent.delete(row.resident);
    }
  }
  const pieces = await readPieces(database, locations, arrivals);
  const writes = locations.map(({ resident, version, tail, ...spot }) => {
    const stored = { spot, tail: reversed(tail), pieces: pieces.get(resident) ?? [] };
    return { resident, version, change: merged(stored, arrivals.get(resident) ?? []) };
  });
  return { writes, unplanned: [...absent.keys()] };
}
