import { Prisma, SERIES, type Database, type Series } from '@hearthwatch/database';
import type { Periods } from './retention-periods.js';

const BATCH_ROWS = 2000;

/** Rows that are deleted one by one, once the time in a column has passed the period. */
export interface ExpiringRows {
  readonly table: string;
  readonly timeColumn: string;
  readonly only?: Prisma.Sql;
}

export interface Expiry {
  readonly series: readonly Series[];
  readonly rows: readonly ExpiringRows[];
}

function ofSeries(series: Series[], ...more: ExpiringRows[]): Expiry {
  const defaults = series.map((one) => ({ ...one, table: `${one.table}_default` }));
  return { series, rows: [...defaults, ...more] };
}

/** What each period governs. */
export const EXPIRY: Record<keyof Periods, Expiry> = {
  positionsDays: ofSeries([SERIES.positions, SERIES.trackPieces], {
    table: 'locations',
    timeColumn: 'time',
  }),
  watchMessagesDays: ofSeries(
    [SERIES.watchMessages],
    { table: 'batteries', timeColumn: 'time' },
    { table: 'messages', timeColumn: 'time' },
  ),
  visitsDays: ofSeries([SERIES.visits]),
  vitalsDays: ofSeries([SERIES.vitals]),
  resolvedAlertsDays: {
    series: [],
    rows: [{ table: 'alerts', timeColumn: 'resolved_at', only: Prisma.sql`state = 'resolved'` }],
  },
  deadLettersDays: { series: [], rows: [{ table: 'dead_letters', timeColumn: 'time' }] },
};

/** Deletes one batch, passing over rows that anyone else holds. Gives whether more may be left. */
export async function deleteExpired(
  database: Database,
  { table, timeColumn, only = Prisma.sql`true` }: ExpiringRows,
  before: Date,
): Promise<boolean> {
  const deleted = await database.$executeRaw`
    DELETE FROM ${Prisma.raw(table)} WHERE ctid = ANY(ARRAY(
      SELECT ctid FROM ${Prisma.raw(table)} WHERE ${Prisma.raw(timeColumn)} < ${before} AND ${only}
      LIMIT ${BATCH_ROWS} FOR UPDATE SKIP LOCKED))`;
  return deleted === BATCH_ROWS;
}
