import type { Measurement, PlanSpot } from '@hearthwatch/solver';

/** `seq` wraps, so the reports of one blink must also be near each other in time. */
const SAME_SEQ_MS = 1000;
/** With no `seq` to go by, this is as far as a walker's position holds. */
const SAME_MOMENT_MS = 200;
/** Twice the rounds that the fit takes of a place, in a square about as large as a place. */
const MOST_KEPT_PER_SQUARE = 120;
const SQUARE_M = 0.5;
const MOST_OPEN_ROUNDS = 1024;

/** Where a watch was: at one blink (`timeMs`), from one time to another, or throughout. */
export interface KnownSpot extends PlanSpot {
  /** Any watch, if left out. */
  readonly watch?: string;
  readonly timeMs?: number;
  readonly seq?: number;
  readonly fromMs?: number;
  readonly toMs?: number;
}

interface TimedReport extends Measurement {
  readonly watch: string;
  readonly seq: number;
  readonly timeMs: number;
}

/** One round at a known spot. */
export interface Sighting {
  readonly spot: PlanSpot;
  readonly measurements: readonly Measurement[];
}

function secondOf(timeMs: number): number {
  return Math.floor(timeMs / SAME_SEQ_MS);
}

/** An even sample of the rounds at one place: when it is full, every other one goes. */
class Thinned {
  kept: { readonly order: number; readonly sighting: Sighting }[] = [];
  private seen = 0;
  private stride = 1;

  add(order: number, sighting: Sighting): void {
    if (this.seen++ % this.stride !== 0) return;
    if (this.kept.push({ order, sighting }) <= MOST_KEPT_PER_SQUARE) return;
    this.kept = this.kept.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }
}

/** Joins a recording's reports into rounds, and keeps a sample of those whose spot is known. */
export class Sightings {
  /** How many were at a known spot, kept or not. */
  rounds = 0;
  private readonly heard = new Set<KnownSpot>();
  private readonly bySquare = new Map<string, Thinned>();
  private readonly stays: KnownSpot[] = [];
  private readonly blinksBySecond = new Map<number, KnownSpot[]>();
  private readonly open = new Map<string, { timeMs: number; measurements: Measurement[] }>();

  constructor(spots: readonly KnownSpot[]) {
    for (const spot of spots) {
      if (spot.timeMs === undefined) this.stays.push(spot);
      else {
        const second = secondOf(spot.timeMs);
        if (!this.blinksBySecond.get(second)?.push(spot)) this.blinksBySecond.set(second, [spot]);
      }
    }
  }

  /** In the order of the recording. */
  get all(): Sighting[] {
    return [...this.bySquare.values()]
      .flatMap(({ kept }) => kept)
      .sort((a, b) => a.order - b.order)
      .map(({ sighting }) => sighting);
  }

  get spotsHeard(): number {
    return this.heard.size;
  }

  add(report: TimedReport): void {
    const key = `${report.watch} ${report.seq}`;
    const round = this.open.get(key);
    if (
      round &&
      Math.abs(report.timeMs - round.timeMs) < SAME_SEQ_MS &&
      round.measurements.every(({ anchor }) => anchor !== report.anchor)
    ) {
      round.measurements.push(report);
      return;
    }
    const spot = this.spotOf(report);
    if (!spot) return;
    const measurements = [report];
    this.open.delete(key);
    this.open.set(key, { timeMs: report.timeMs, measurements });
    const [oldest = key] = this.open.keys();
    if (this.open.size > MOST_OPEN_ROUNDS) this.open.delete(oldest);
    this.heard.add(spot);
    this.squareOf(spot).add(this.rounds++, { spot, measurements });
  }

  private squareOf({ floor = '', x, y }: PlanSpot): Thinned {
    const key = `${floor} ${Math.floor(x / SQUARE_M)} ${Math.floor(y / SQUARE_M)}`;
    let square = this.bySquare.get(key);
    if (!square) this.bySquare.set(key, (square = new Thinned()));
    return square;
  }

  private spotOf({ watch, seq, timeMs }: TimedReport): KnownSpot | undefined {
    const isOfWatch = (spot: KnownSpot): boolean => (spot.watch ?? watch) === watch;
    const gapMs = (spot: KnownSpot): number => Math.abs((spot.timeMs ?? NaN) - timeMs);
    const [blink] = [-1, 0, 1]
      .flatMap((step) => this.blinksBySecond.get(secondOf(timeMs) + step) ?? [])
      .filter((spot) => isOfWatch(spot) && (spot.seq ?? seq) === seq)
      .filter((spot) => gapMs(spot) <= (spot.seq === undefined ? SAME_MOMENT_MS : SAME_SEQ_MS))
      .sort((a, b) => gapMs(a) - gapMs(b));
    const holds = ({ fromMs = timeMs, toMs = timeMs }: KnownSpot): boolean =>
      fromMs <= timeMs && timeMs <= toMs;
    return blink ?? this.stays.find((spot) => isOfWatch(spot) && holds(spot));
  }
}
