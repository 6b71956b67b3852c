import { toMm } from '../tracks/track-views.js';
import { csvChunks, type Columns } from './csv.js';
import {
  alertRecords,
  positionRecords,
  visitRecords,
  vitalsRecords,
  type Records,
  type Selection,
} from './records.js';

function file<R extends { residentId: string | null; homeId: string }>(
  records: Records<R>,
  columns: Columns<R>,
): (selection: Selection) => AsyncGenerator<string> {
  const whose: Columns<R> = { resident: (row) => row.residentId, home: (row) => row.homeId };
  return (selection) => csvChunks({ ...whose, ...columns }, records(selection));
}

export const CSV_FILES = {
  track: file(positionRecords, {
    time: (row) => new Date(row.timeMs),
    x_m: (row) => toMm(row.x),
    y_m: (row) => toMm(row.y),
    z_m: (row) => toMm(row.z),
    floor: (row) => row.floor,
    room: (row) => row.room,
    accuracy_m: (row) => toMm(row.accuracyM),
  }),
  visits: file(visitRecords, {
    place: (row) => row.place,
    place_type: (row) => row.placeType,
    entered_at: (row) => row.enteredAt,
    left_at: (row) => row.leftAt,
  }),
  vitals: file(vitalsRecords, {
    time: (row) => row.time,
    watch: (row) => row.watch,
    heart_rate_bpm: (row) => row.heartRateBpm,
    systolic_mm_hg: (row) => row.systolicMmHg,
    diastolic_mm_hg: (row) => row.diastolicMmHg,
    spo2_percent: (row) => row.spo2Percent,
    temperature_c: (row) => row.temperatureC,
    sensor_faults: (row) => row.sensorFaults.join(' '),
  }),
  alerts: file(alertRecords, {
    id: (row) => row.id,
    kind: (row) => row.kind,
    severity: (row) => row.severity,
    state: (row) => row.state,
    message: (row) => row.message,
    place: (row) => row.place,
    occurred_at: (row) => row.occurredAt,
    raised_at: (row) => row.raisedAt,
    acknowledged_at: (row) => row.acknowledgedAt,
    resolved_at: (row) => row.resolvedAt,
    outcome: (row) => row.outcome,
    note: (row) => row.note,
  }),
};
