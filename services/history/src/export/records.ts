import type { Database, rows } from '@hearthwatch/database';
import type { BoundedRange } from '../ranges/bounded-range.js';
import type { StoredPosition } from '../tracks/packing/stored-position.js';
import { readTrack, spanOf } from '../tracks/store/read-track.js';
import { BATCH_ROWS as take, inBatches } from './download.js';

export interface Selection extends BoundedRange {
  readonly database: Database;
  readonly residentId: string;
}

export type Records<R> = (selection: Selection) => AsyncGenerator<R[]>;

export const positionRecords: Records<StoredPosition & { residentId: string; homeId: string }> =
  async function* ({ database, residentId, from, to }) {
    const span = spanOf(from.getTime(), to.getTime());
    for await (const positions of readTrack(database, residentId, span, take)) {
      yield positions.map((position) => ({ ...position, residentId, homeId: position.home }));
    }
  };

export const vitalsRecords: Records<rows.Vitals> = ({ database, residentId, from, to }) =>
  inBatches((last) =>
    database.vitals.findMany({
      where: {
        residentId,
        time: { gte: last?.time ?? from, lt: to },
        NOT: last && { time: last.time, id: { lte: last.id } },
      },
      orderBy: [{ time: 'asc' }, { id: 'asc' }],
      take,
    }),
  );

export const visitRecords: Records<rows.Visit> = ({ database, residentId, from, to }) =>
  inBatches((last) =>
    database.visit.findMany({
      where: {
        residentId,
        enteredAt: { gte: last?.enteredAt, lt: to },
        OR: [{ leftAt: null }, { leftAt: { gte: from } }],
        NOT: last && { enteredAt: last.enteredAt, id: { lte: last.id } },
      },
      orderBy: [{ enteredAt: 'asc' }, { id: 'asc' }],
      take,
    }),
  );

export const alertRecords: Records<rows.Alert> = ({ database, residentId, from, to }) =>
  inBatches((last) =>
    database.alert.findMany({
      where: {
        residentId,
        raisedAt: { gte: last?.raisedAt ?? from, lt: to },
        NOT: last && { raisedAt: last.raisedAt, id: { lte: last.id } },
      },
      orderBy: [{ raisedAt: 'asc' }, { id: 'asc' }],
      take,
    }),
  );
