import { Prisma, type Database } from '@hearthwatch/database';
import type { BoundedRange } from '../ranges/bounded-range.js';
import { observePositions } from '../tracks/observed-time.js';
import { VITALS_RANGES } from '../vitals/vitals-ranges.js';
import { RoomTimes } from './room-times.js';
import type { Summary } from './summary.schemas.js';
import { WalkedDistance } from './walked-distance.js';

export interface RoomKey {
  readonly home: string;
  readonly room: string | null;
}

export interface DayFigures extends Pick<Summary, 'vitals' | 'alerts'> {
  readonly rooms: (RoomKey & { readonly seconds: number })[];
  readonly entries: (RoomKey & { readonly count: number })[];
  readonly distanceM: number;
}

function listOf(query: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(SELECT coalesce(json_agg(item), '[]') FROM (${query}) item)`;
}

/** All that a summary needs of one resident's day. Places count up to `untilMs`. */
export async function dayFigures(
  database: Database,
  resident: string,
  day: BoundedRange,
  untilMs: number,
): Promise<DayFigures> {
  const seen = { ...day, to: new Date(Math.min(day.to.getTime(), untilMs)) };
  const thatDay = (column: string): Prisma.Sql => Prisma.sql`resident_id = ${resident}
    AND ${Prisma.raw(column)} >= ${day.from} AND ${Prisma.raw(column)} < ${day.to}`;
  const [rooms, walked] = [new RoomTimes(), new WalkedDistance()];
  await observePositions(database, resident, seen, untilMs, (position, observedMs) => {
    rooms.add(position, observedMs);
    if (position.timeMs >= day.from.getTime()) walked.add(position);
  });
  const [figures] = await database.$queryRaw<[Omit<DayFigures, 'rooms' | 'distanceM'>]>`
    SELECT
      ${listOf(Prisma.sql`
        SELECT home_id AS home, place AS room, count(*) FROM visits
        WHERE ${thatDay('entered_at')} AND entered_at < ${seen.to} AND place_type = 'room' GROUP BY 1, 2`)} AS entries,
      ${listOf(Prisma.sql`
        SELECT kind, severity, count(*) FROM alerts
        WHERE ${thatDay('raised_at')} GROUP BY 1, 2 ORDER BY 1, 2`)} AS alerts,
      (SELECT ${VITALS_RANGES} FROM vitals WHERE ${thatDay('time')}) AS vitals`;
  return { ...figures, rooms: rooms.longestFirst(), distanceM: Math.round(walked.totalM) };
}
