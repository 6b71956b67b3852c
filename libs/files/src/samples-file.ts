import { readCsv, type CsvListener } from './csv-file.js';
import type { CsvRow } from './csv-row.js';
import { SampleCheck } from './sample-check.js';
import { errorAt } from './text-file.js';

const COLUMNS = { required: ['watch', 'time_ms', 'ax_g', 'ay_g', 'az_g'], optional: [] };
/** Each needs a detector of its own until the file ends. */
const MOST_WATCHES = 20_000;

/** One reading of a wrist accelerometer, in g with gravity. */
export interface RecordedSample {
  readonly watch: string;
  readonly timeMs: number;
  readonly ax: number;
  readonly ay: number;
  readonly az: number;
}

function sampleOf(row: CsvRow): RecordedSample & { readonly line: number } {
  return {
    line: row.line,
    watch: row.id('watch'),
    timeMs: row.timeMs('time_ms'),
    ax: row.number('ax_g'),
    ay: row.number('ay_g'),
    az: row.number('az_g'),
  };
}

/** Watches may be interleaved or follow one another. */
export async function* readSamplesFile(
  path: string,
  listener: CsvListener = {},
): AsyncGenerator<RecordedSample> {
  const checks = new Map<string, SampleCheck>();
  for await (const { line, watch, timeMs, ax, ay, az } of readCsv(
    path,
    COLUMNS,
    sampleOf,
    listener,
  )) {
    let check = checks.get(watch);
    if (!check && checks.size === MOST_WATCHES) {
      throw errorAt(path, line, `watch: is past the limit of ${MOST_WATCHES} watches in a file`);
    }
    if (!check) checks.set(watch, (check = new SampleCheck(path, watch)));
    check.add(line, timeMs, Math.sqrt(ax * ax + ay * ay + az * az));
    yield { watch, timeMs, ax, ay, az };
  }
  for (const check of checks.values()) {
    for (const doubt of check.finish()) listener.onWarning?.(doubt);
  }
}
