import type { KnownSpot } from '@hearthwatch/survey';
import { readCsv } from './csv-file.js';
import type { CsvRow } from './csv-row.js';
import type { FileListener } from './listener.js';
import { errorAt } from './text-file.js';

const COLUMNS = {
  required: ['x_m', 'y_m'],
  optional: ['watch', 'from_ms', 'to_ms', 'time_ms', 'seq', 'z_m', 'floor', 'room', 'name'],
};
const FARTHEST_M = 1000;
/** Spots are held in memory, and each stay is compared with every other. */
const [MOST_ROWS, MOST_STAYS] = [100_000, 1000];

export interface SpotsOptions extends FileListener {
  /** The ids of the home's floors. */
  readonly floors: readonly string[];
}

function metresOf(row: CsvRow, column: string): number {
  const value = row.number(column);
  if (Math.abs(value) > FARTHEST_M) throw row.refusal(column, 'is too far out to be in metres');
  return value;
}

function spotOf(row: CsvRow, floors: readonly string[]): KnownSpot {
  const has = (column: string): boolean => row.text(column) !== '';
  if (has('floor') && !floors.includes(row.text('floor'))) {
    throw row.refusal('floor', 'is not a floor of this home');
  }
  const [fromMs, toMs, timeMs] = ['from_ms', 'to_ms', 'time_ms'].map((column) =>
    has(column) ? row.timeMs(column) : undefined,
  );
  if ((toMs ?? Infinity) < (fromMs ?? -Infinity)) throw row.refusal('to_ms', 'is before from_ms');
  if (timeMs !== undefined && (fromMs ?? toMs) !== undefined) {
    throw row.refusal('time_ms', 'names one blink; leave it out beside from_ms or to_ms');
  }
  if (timeMs === undefined && has('seq')) throw row.refusal('seq', 'needs a time_ms');
  return {
    x: metresOf(row, 'x_m'),
    y: metresOf(row, 'y_m'),
    z: has('z_m') ? metresOf(row, 'z_m') : undefined,
    floor: has('floor') ? row.text('floor') : undefined,
    watch: has('watch') ? row.id('watch') : undefined,
    seq: has('seq') ? row.counter('seq') : undefined,
    fromMs,
    toMs,
    timeMs,
  };
}

function overlap(a: KnownSpot, b: KnownSpot): boolean {
  return (
    (a.watch ?? b.watch) === (b.watch ?? a.watch) &&
    (a.fromMs ?? -Infinity) < (b.toMs ?? Infinity) &&
    (b.fromMs ?? -Infinity) < (a.toMs ?? Infinity)
  );
}

/** Any bad row ends the reading: there are few spots, and each bears on every offset. */
export async function readSpotsFile(path: string, options: SpotsOptions): Promise<KnownSpot[]> {
  const spots: KnownSpot[] = [];
  const stays: { spot: KnownSpot; line: number }[] = [];
  const read = (row: CsvRow): KnownSpot => {
    if (spots.length === MOST_ROWS) {
      throw errorAt(path, row.line, `is past the limit of ${MOST_ROWS} spots`);
    }
    const spot = spotOf(row, options.floors);
    if (spot.timeMs !== undefined) return spot;
    if (stays.length === MOST_STAYS) {
      throw errorAt(path, row.line, `is past the limit of ${MOST_STAYS} spots with no time_ms`);
    }
    const rival = stays.find((stay) => overlap(stay.spot, spot));
    if (rival) {
      const cause = `is for the same watch and time as line ${rival.line}; give each spot its own watch, or its own from_ms and to_ms`;
      throw errorAt(path, row.line, cause);
    }
    stays.push({ spot, line: row.line });
    return spot;
  };
  for await (const spot of readCsv(path, COLUMNS, read, options)) spots.push(spot);
  return spots;
}
