import type { Report } from '@hearthwatch/devices';

/** A unit holds for a whole file, so its top is enough, and a long job is warned at its start. */
const REPORTS_JUDGED = 2000;
/** No watch blinks at over 125 Hz, and none is told to rest for as many seconds. */
const SHORTEST_BLINK_MS = 8;
/** The year 5138 in Unix milliseconds, and 1973 in microseconds. */
const LATEST_MS = 1e14;
/** The solver drops longer ranges. */
const LONGEST_RANGE_M = 100;

type Timed = Report & { readonly timeMs: number };

function mostExceed(values: readonly (number | undefined)[], limit: number): boolean {
  const given = values.filter((value) => value !== undefined);
  return given.filter((value) => Math.abs(value) > limit).length > given.length / 2;
}

function blinksTooFast(reports: readonly Timed[]): boolean {
  const ofOne = reports.filter(({ watch }) => watch === reports[0]?.watch);
  const steps = new Set(ofOne.map(({ seq }) => seq)).size - 1;
  const timesMs = ofOne.map(({ timeMs }) => timeMs);
  // Past one lap of seq the steps are too few, so they are also counted anchor by anchor.
  const ownSteps = ofOne.filter(({ anchor }) => anchor === ofOne[0]?.anchor).length - 1;
  const spanMs = Math.max(...timesMs) - Math.min(...timesMs);
  return steps > 0 && spanMs < SHORTEST_BLINK_MS * Math.max(steps, ownSteps);
}

function doubtsOf(reports: readonly Timed[]): string[] {
  const most = (field: 'timeMs' | 'rangeM' | 'pdoaRad', limit: number): boolean =>
    mostExceed(
      reports.map((report) => report[field]),
      limit,
    );
  return [
    blinksTooFast(reports) &&
      `time_ms: blinks are under ${SHORTEST_BLINK_MS} ms apart; if these are seconds, multiply by 1000`,
    most('timeMs', LATEST_MS) &&
      'time_ms: is very large; if these are microseconds, divide by 1000',
    most('rangeM', LONGEST_RANGE_M) &&
      `range_m: most are over ${LONGEST_RANGE_M} m; unless rangeOffsetM takes that off, they are centimetres or millimetres`,
    most('pdoaRad', 2 * Math.PI) && 'pdoa_rad: most are over 2π; are they degrees?',
  ].filter((doubt) => doubt !== false);
}

/** Looks over the top of a recording for a column in the wrong unit, which no single row shows. */
export class ReportCheck {
  private top: Timed[] | undefined = [];

  constructor(private readonly onDoubt: (doubt: string) => void) {}

  add(report: Timed): void {
    if (this.top?.push(report) === REPORTS_JUDGED) this.finish();
  }

  finish(): void {
    for (const doubt of doubtsOf(this.top ?? [])) this.onDoubt(doubt);
    this.top = undefined;
  }
}
