import type { Report } from '@hearthwatch/devices';
import { readCsv, type CsvListener } from './csv-file.js';
import type { CsvRow } from './csv-row.js';
import { ReportCheck } from './report-check.js';
import { errorAt } from './text-file.js';
import { TimeOrder } from './time-order.js';

const COLUMNS = {
  required: ['time_ms', 'watch', 'seq', 'anchor'],
  optional: ['range_m', 'toa_ns', 'pdoa_rad', 'aoa_deg', 'rx_power_dbm', 'fp_power_dbm'],
  needsOptional: true,
};

/** A few stray rows are bad rows; a longer run means that the file is sorted some other way. */
const MOST_STRAYS_IN_A_ROW = 20;

export interface RecordedReport extends Report {
  readonly timeMs: number;
}

export interface ReportsOptions extends CsvListener {
  /** The ids of the home's anchors. */
  readonly anchors: ReadonlySet<string>;
  /** How far `time_ms` may step back between rows. */
  readonly slackMs: number;
}

function reportOf(row: CsvRow, anchors: ReadonlySet<string>): RecordedReport {
  const anchor = row.text('anchor');
  if (!anchors.has(anchor)) throw row.refusal('anchor', 'is not an anchor of this home');
  return {
    timeMs: row.timeMs('time_ms'),
    watch: row.id('watch'),
    seq: row.counter('seq'),
    anchor,
    rangeM: row.optionalNumber('range_m'),
    toaNs: row.optionalNumber('toa_ns'),
    pdoaRad: row.optionalNumber('pdoa_rad'),
    aoaDeg: row.optionalNumber('aoa_deg'),
    rxPowerDbm: row.optionalNumber('rx_power_dbm'),
    fpPowerDbm: row.optionalNumber('fp_power_dbm'),
  };
}

export async function* readReportsFile(
  path: string,
  options: ReportsOptions,
): AsyncGenerator<RecordedReport> {
  const order = new TimeOrder(options.slackMs);
  const check = new ReportCheck((doubt) => options.onWarning?.(`${path}: ${doubt}`));
  const strays = { count: 0, firstLine: 0 };
  const read = (row: CsvRow): RecordedReport | undefined => {
    const report = reportOf(row, options.anchors);
    if (order.accepts(report.watch, report.timeMs)) {
      strays.count = 0;
      return report;
    }
    if (strays.count++ === 0) strays.firstLine = row.line;
    if (strays.count > MOST_STRAYS_IN_A_ROW) return undefined;
    throw row.refusal('time_ms', 'is earlier than the rows above it; sort the file by time_ms');
  };
  for await (const report of readCsv(path, COLUMNS, read, options)) {
    if (!report) {
      const cause = 'time_ms: the file is out of order from here on; sort it by time_ms';
      throw errorAt(path, strays.firstLine, cause);
    }
    check.add(report);
    yield report;
  }
  check.finish();
}
