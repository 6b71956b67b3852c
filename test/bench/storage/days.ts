import { create } from '@bufbuild/protobuf';
import type { Report } from '@hearthwatch/devices';
import { PositionSchema, type Position } from '@hearthwatch/events';
import type { Home } from '@hearthwatch/home';
import { HomeLocator, type LocatedPosition } from '@hearthwatch/locator';
import { Random, SimulatedHome, simulatedFlat, SimulatedRadio } from '@hearthwatch/simulator';
import { buildAnchorMap } from '@hearthwatch/solver';
import { Life } from '../../routine/ordinary-day.js';

const SEED = 1;
/** This resident's watch has GPS and feels movement, and is worn at night: it sends the most. */
const RESIDENT_INDEX = 0;
const CLOCK_JITTER_MS = 10;
const LEAST_DELAY_MS = 20;
const MEAN_FURTHER_DELAY_MS = 40;

/** What else a resident's day stores. Each is one row of its table. */
export interface OtherRow {
  readonly kind: string;
  readonly timeMs: number;
  readonly body: unknown;
}

export interface Day {
  readonly startMs: number;
  readonly endMs: number;
  readonly positions: readonly Position[];
  readonly others: readonly OtherRow[];
}

/** The product's tracker, behind a gateway whose clock and network both jitter. */
class Tracking {
  readonly positions: Position[] = [];
  private readonly locator: HomeLocator;
  private readonly random = new Random(SEED, 'jitter');

  constructor(home: Home) {
    this.locator = new HomeLocator(buildAnchorMap(home));
  }

  blink(plannedMs: number, reportsAt: (timeMs: number) => Report[]): void {
    const { locator, random } = this;
    const timeMs = plannedMs + Math.round(random.between(0, 2 * CLOCK_JITTER_MS));
    const receivedAtMs =
      timeMs + Math.round(LEAST_DELAY_MS + MEAN_FURTHER_DELAY_MS * random.exponential());
    const located: LocatedPosition[] = reportsAt(timeMs).flatMap((report) =>
      locator.add(report, receivedAtMs),
    );
    for (const { anchorCount, ...position } of [...located, ...locator.flush()]) {
      this.positions.push(create(PositionSchema, position));
    }
  }
}

/** A day of the routine simulation, with its outings, lost blinks and gaps. */
export function ordinaryDay(startMs: number, endMs: number): Day {
  const life = new Life(SEED, RESIDENT_INDEX);
  const { scene, wearer } = life;
  const shiftMs = startMs - scene.nowMs;
  const isToday = (): boolean => scene.nowMs + shiftMs < endMs - 1000;
  const others: OtherRow[] = [];
  const note = (kind: string, body: unknown): void => {
    if (isToday()) others.push({ kind, timeMs: scene.nowMs + shiftMs, body });
  };
  const [read, vitals] = [scene.read.bind(scene), scene.vitals.bind(scene)];
  scene.read = (reading) => {
    note(reading.case ?? 'unknown', reading.value);
    return read(reading);
  };
  scene.vitals = (readings) => {
    note('vitals', readings);
    return vitals(readings);
  };

  const [tracking, radio] = [
    new Tracking(scene.home),
    new SimulatedRadio(scene.home, { seed: SEED }),
  ];
  wearer.onBlink = ([x, y]) => {
    if (!isToday()) return;
    tracking.blink(scene.nowMs + shiftMs, (timeMs) => radio.blink({ x, y, z: 0.9 }, timeMs));
    for (const { event, place } of scene.outcome.presence)
      if (event !== 'left') note('visit', { place });
  };
  while (isToday()) life.liveDays(1);
  return { startMs, endMs, positions: tracking.positions, others };
}

/** Someone who wanders from room to room all day and night, and is heard every second. */
export function restlessDay(startMs: number, endMs: number): Day {
  const home = simulatedFlat('flat');
  const [tracking, simulated] = [new Tracking(home), new SimulatedHome(home, { seed: SEED })];
  for (let plannedMs = startMs; plannedMs < endMs; plannedMs += 1000) {
    tracking.blink(plannedMs, (timeMs) => simulated.blink(timeMs).reports);
  }
  return { startMs, endMs, positions: tracking.positions, others: [] };
}
