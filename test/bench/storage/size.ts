import type { Database } from '@hearthwatch/database';
import { TrackWriter } from '@hearthwatch/history';
import type { Api } from '../../support/api.js';
import type { Day } from './days.js';
import { copyFor, residentId } from './population.js';

/** Less than a piece holds, so that residents' pieces lie among each other as they do in use. */
const POSITIONS_AT_ONCE = 150;
const GAP_MS = 30_000;

type Point = Record<'x' | 'y' | 'z', number> & {
  time: string;
  room: string | null;
  gapBefore: boolean;
};

export interface DaySize {
  readonly trackBytes: number;
  readonly otherBytes: number;
}

export interface Fidelity {
  readonly farthestM: number;
  readonly gaps: number;
}

export function rangeOf({ startMs, endMs }: Day): string {
  return `from=${new Date(startMs).toISOString()}&to=${new Date(endMs).toISOString()}`;
}

/** With indexes, TOAST and free space. */
export async function bytesOf(database: Database, tables: string[]): Promise<number> {
  const [{ bytes }] = await database.$queryRaw<[{ bytes: number }]>`
    SELECT sum(pg_total_relation_size(oid))::float8 AS bytes FROM pg_class
    WHERE coalesce(pg_partition_root(oid), oid) = ANY(${tables}::text[]::regclass[])`;
  return bytes;
}

async function storeOthers(database: Database, { others }: Day, residents: number): Promise<void> {
  await database.$executeRaw`
    WITH given AS (
      SELECT gen_random_uuid() AS id, 'resident-' || n AS resident, 'home-' || n AS home, kind, body,
        to_timestamp("timeMs" / 1000) AS time
      FROM json_to_recordset(${JSON.stringify(others)}::json) AS one (kind text, "timeMs" float8, body jsonb),
        generate_series(0, ${residents}::int - 1) n
      ORDER BY time
    ), visited AS (
      INSERT INTO visits (id, resident_id, home_id, place, place_type, entered_at, left_at)
      SELECT id, resident, home, body ->> 'place', 'room', time, time FROM given WHERE kind = 'visit'
    ), measured AS (
      INSERT INTO vitals (id, resident_id, home_id, watch, time, received_at, heart_rate_bpm)
      SELECT id, resident, home, 'w1', time, time, (body ->> 'heartRateBpm')::float8
      FROM given WHERE kind = 'vitals'
    )
    INSERT INTO watch_messages (id, resident_id, home_id, watch, kind, time, received_at, body)
    SELECT id, resident, home, 'w1', kind, time, time, body FROM given
    WHERE kind NOT IN ('visit', 'vitals')`;
}

/** Stores the day for each of the first residents, and gives what one of them added. */
export async function storeDay(database: Database, day: Day, residents: number): Promise<DaySize> {
  const added = async (tables: string[], store: () => Promise<void>): Promise<number> => {
    const before = await bytesOf(database, tables);
    await store();
    return ((await bytesOf(database, tables)) - before) / residents;
  };
  const writer = new TrackWriter(database);
  const trackBytes = await added(['track_pieces', 'locations'], async () => {
    for (let from = 0; from < day.positions.length; from += POSITIONS_AT_ONCE) {
      const some = day.positions.slice(from, from + POSITIONS_AT_ONCE);
      const copies = Array.from({ length: residents }, (_, n) =>
        some.map((one) => copyFor(n, one)),
      );
      await writer.store(copies.flat());
    }
  });
  const otherBytes = await added(['visits', 'vitals', 'watch_messages'], () =>
    storeOthers(database, day, residents),
  );
  return { trackBytes, otherBytes };
}

/** Compares what the API gives with what the tracker gave. Any difference but distance is a failure. */
export async function fidelityOf(api: Api, day: Day): Promise<Fidelity> {
  const stored = await api.all(`/v1/residents/${residentId(0)}/track?${rangeOf(day)}&limit=10000`);
  if (stored.length !== day.positions.length) {
    throw new Error(
      `${day.positions.length} positions were stored, but ${stored.length} came back.`,
    );
  }
  let [farthestM, gaps] = [0, 0];
  for (const [index, live] of day.positions.entries()) {
    const { time, x, y, z, room, gapBefore } = stored[index] as Point;
    const isGap = live.timeMs - (day.positions[index - 1] ?? live).timeMs > GAP_MS;
    if (Date.parse(time) !== live.timeMs || gapBefore !== isGap || room !== (live.room ?? null)) {
      throw new Error(`The time, room or gap of position ${index} has changed.`);
    }
    farthestM = Math.max(farthestM, Math.hypot(x - live.x, y - live.y, z - live.z));
    gaps += Number(isGap);
  }
  return { farthestM, gaps };
}
