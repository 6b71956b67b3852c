import type { Database } from '../database.js';
import { Prisma } from '../generated/client.js';

const DAY_MS = 24 * 3_600_000;

export interface Series {
  readonly table: string;
  readonly timeColumn: string;
  /** Partitions start at multiples of this since 1970, as the migration that made them did. */
  readonly spanMs: number;
}

/** Sparse series that are kept for years get wider partitions, as each one costs planning time. */
export const SERIES = {
  positions: { table: 'positions', timeColumn: 'time', spanMs: DAY_MS },
  trackPieces: { table: 'track_pieces', timeColumn: 'time', spanMs: DAY_MS },
  watchMessages: { table: 'watch_messages', timeColumn: 'time', spanMs: DAY_MS },
  vitals: { table: 'vitals', timeColumn: 'time', spanMs: 7 * DAY_MS },
  visits: { table: 'visits', timeColumn: 'entered_at', spanMs: 7 * DAY_MS },
} as const satisfies Record<string, Series>;

export interface Partition {
  readonly parent: string;
  readonly name: string;
  readonly starts: Date;
  readonly ends: Date;
}

/** Every `Partition` but the default ones, oldest first. */
export const LIST_PARTITIONS = `
  SELECT parent.relname::text AS parent, child.relname::text AS name,
    bounds[1]::timestamptz AS starts, bounds[2]::timestamptz AS ends
  FROM pg_inherits JOIN pg_class parent ON parent.oid = inhparent
    JOIN pg_class child ON child.oid = inhrelid,
    regexp_match(pg_get_expr(child.relpartbound, child.oid), 'FROM ..(.+).. TO ..(.+)..') AS bounds
  WHERE parent.relkind = 'p' AND pg_table_is_visible(parent.oid) AND bounds IS NOT NULL
  ORDER BY starts`;

/** Rows move into a new partition under the table's lock, so only this many may. */
const MOST_ROWS_MOVED = 20_000;

async function partitionsOf(database: Database, { table }: Series): Promise<Partition[]> {
  const all = await database.$queryRawUnsafe<Partition[]>(LIST_PARTITIONS);
  return all.filter(({ parent }) => parent === table);
}

/**
 * Makes the partitions for a span of time, and for rows that are waiting in the default partition.
 * Instances may race here. It fails rather than keep writers waiting, and can simply be run again.
 */
export async function addPartitions(
  database: Database,
  series: Series,
  fromMs: number,
  toMs: number,
): Promise<void> {
  const { table, timeColumn, spanMs } = series;
  const waiting = await database.$queryRaw<{ starts: Date; count: number }[]>`
    SELECT date_bin(make_interval(secs => ${spanMs / 1000}), ${Prisma.raw(timeColumn)},
      timestamptz 'epoch') AS starts, count(*)::int
    FROM ${Prisma.raw(`${table}_default`)} GROUP BY 1`;
  const wanted = new Set<number>();
  for (let ms = Math.floor(fromMs / spanMs) * spanMs; ms <= toMs; ms += spanMs) wanted.add(ms);
  for (const { starts, count } of waiting) {
    if (count <= MOST_ROWS_MOVED) wanted.add(starts.getTime());
    else wanted.delete(starts.getTime());
  }
  for (const { starts } of await partitionsOf(database, series)) wanted.delete(starts.getTime());
  for (const ms of wanted) {
    await database.$executeRaw`SELECT add_partition(${table}, ${new Date(ms)}, ${new Date(ms + spanMs)})`;
  }
}

/** Drops the partitions that lie wholly before a time. Racing and failing are as for adding. */
export async function dropPartitions(
  database: Database,
  series: Series,
  before: Date,
): Promise<void> {
  for (const { parent, name, ends } of await partitionsOf(database, series)) {
    if (ends <= before) await database.$executeRaw`SELECT drop_partition(${parent}, ${name})`;
  }
}
