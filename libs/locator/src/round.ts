import type { Report } from '@hearthwatch/devices';

/** How long a round waits for missing anchors, on the receive clock. */
export const ROUND_WAIT_MS = 200;

/** Anchors' stamps of one blink agree within this; a lap of `seq` takes longer. */
export const SAME_BLINK_MS = 1000;

/** Less than the time between two blinks of any watch. */
export const SAME_INSTANT_MS = 40;

const KEPT_FIELDS = ['timeMs', 'rangeM', 'toaNs', 'pdoaRad', 'aoaDeg'] as const;

/** The reports of one blink, at most one from each anchor. */
export class Round {
  readonly seq: number;
  isOpen = true;
  private whole: Report[] | undefined;
  private shelved: { watch: string; anchors: string[]; values: number[] } | undefined;

  constructor(
    first: Report,
    /** `seq` without its wrapping: how far the watch had counted when the round opened. */
    readonly count: number,
    /** When its first report came. */
    readonly receivedAtMs: number,
    /** Device time less the anchor's known skew: what reports are matched on. */
    public blinkMs: number | undefined,
  ) {
    this.seq = first.seq;
    this.whole = [first];
  }

  get reports(): Report[] {
    return (this.whole ??= this.unshelve());
  }

  /**
   * Once it is solved, keeps only what tells a repeat, as flat lists. It stays for some seconds, and
   * as sixty objects it would be most of the garbage collector's work. For the same reason it takes
   * over the lists of a round that is no longer needed, if it is given one.
   */
  shelve(spent: Round | undefined): void {
    const { reports } = this;
    const shelf = spent?.shelved ?? { watch: reports[0]?.watch ?? '', anchors: [], values: [] };
    if (spent) spent.shelved = undefined;
    const { anchors, values } = shelf;
    let at = 0;
    reports.forEach(({ anchor, timeMs, rangeM, toaNs, pdoaRad, aoaDeg }, index) => {
      // The equal text that is there already has been through the collector.
      if (anchors[index] !== anchor) anchors[index] = anchor;
      values[at++] = timeMs ?? NaN;
      values[at++] = rangeM ?? NaN;
      values[at++] = toaNs ?? NaN;
      values[at++] = pdoaRad ?? NaN;
      values[at++] = aoaDeg ?? NaN;
    });
    if (anchors.length > reports.length) anchors.length = reports.length;
    this.shelved = shelf;
    this.whole = undefined;
  }

  private unshelve(): Report[] {
    const { watch = '', anchors = [], values = [] } = this.shelved ?? {};
    return anchors.map((anchor, index) => {
      const report: { -readonly [K in keyof Report]: Report[K] } = { anchor, watch, seq: this.seq };
      KEPT_FIELDS.forEach((name, field) => {
        const value = values[index * KEPT_FIELDS.length + field];
        if (!Number.isNaN(value)) report[name] = value;
      });
      return report;
    });
  }
}

export interface JoinCounts {
  duplicateReports: number;
  lateReports: number;
}

export function reportFrom(round: Round, anchor: string): Report | undefined {
  return round.reports.find((report) => report.anchor === anchor);
}

export function measuredSame(a: Report, b: Report): boolean {
  return (
    a.rangeM === b.rangeM && a.toaNs === b.toaNs && a.pdoaRad === b.pdoaRad && a.aoaDeg === b.aoaDeg
  );
}

/** The first report's stamp or, where the anchors' clocks disagree, the one nearest our own. */
export function deviceTimeOf({ reports, receivedAtMs }: Round): number | undefined {
  let bestMs: number | undefined;
  for (const { timeMs } of reports) {
    if (timeMs === undefined) continue;
    bestMs ??= timeMs;
    const nearerByMs = Math.abs(bestMs - receivedAtMs) - Math.abs(timeMs - receivedAtMs);
    if (nearerByMs > SAME_BLINK_MS) bestMs = timeMs;
  }
  return bestMs;
}

export function comesBefore(a: Round, b: Round): boolean {
  if (a.blinkMs === undefined || b.blinkMs === undefined || a.blinkMs === b.blinkMs) {
    return a.count < b.count;
  }
  return a.blinkMs < b.blinkMs;
}
