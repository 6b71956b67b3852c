import { DAY_MS } from '@hearthwatch/events';
import type { DailyWindow } from '@hearthwatch/home';
import { Duration } from 'luxon';
import { MINUTE_MS } from '../time.js';
import { describeDuration } from '../wording.js';

/** What was seen from one noon to the next. */
export interface Tally {
  readonly sinceMs: number;
  watchedNightMs: number;
  watchedDayMs: number;
  nightBathroomVisits: number;
  bedMs: number;
  kitchenMs: number;
  walkedM: number;
  timedLegs: number;
  speedSumMps: number;
}

export function emptyTally(sinceMs: number): Tally {
  const watched = { watchedNightMs: 0, watchedDayMs: 0 };
  const walking = { walkedM: 0, timedLegs: 0, speedSumMps: 0 };
  return { sinceMs, ...watched, nightBathroomVisits: 0, bedMs: 0, kitchenMs: 0, ...walking };
}

/** Whether enough of each was watched to compare it with others. */
export interface Coverage {
  readonly night: boolean;
  readonly day: boolean;
}

export interface Measure {
  readonly id: string;
  readonly name: string;
  /** Which way a change matters: 1 for up, -1 for down. */
  readonly directions: readonly (1 | -1)[];
  /** Nothing if too little of the day was seen to tell. */
  read(tally: Tally, saw: Coverage): number | undefined;
  /** However regular someone has been, this much difference from day to day is ordinary. */
  leastSpread(usual: number): number;
  describe(value: number): string;
}

const LEAST_TIMED_LEGS = 5;

export function coverageOf(tally: Tally, night: DailyWindow): Coverage {
  const msOf = (time: string): number => Duration.fromISOTime(time).toMillis();
  const nightMs = (msOf(night.to) - msOf(night.from) + DAY_MS) % DAY_MS;
  return {
    night: tally.watchedNightMs > 0.8 * nightMs,
    day: tally.watchedDayMs > 0.6 * (DAY_MS - nightMs),
  };
}

const describeMinutes = (minutes: number): string => describeDuration(minutes * MINUTE_MS);

export const MEASURES: readonly Measure[] = [
  {
    id: 'night-bathroom-visits',
    name: 'Bathroom visits in the night',
    directions: [1],
    read: (tally, saw) => (saw.night ? tally.nightBathroomVisits : undefined),
    leastSpread: () => 0.75,
    describe: (visits) => String(Math.round(visits)),
  },
  {
    id: 'time-in-bed',
    name: 'Time in bed',
    directions: [1, -1],
    read: (tally, saw) => (saw.night && saw.day ? tally.bedMs / MINUTE_MS : undefined),
    leastSpread: () => 45,
    describe: describeMinutes,
  },
  {
    id: 'kitchen-use',
    name: 'Time in the kitchen',
    directions: [-1],
    read: (tally, saw) => (saw.day ? tally.kitchenMs / MINUTE_MS : undefined),
    leastSpread: (usual) => Math.max(3, 0.15 * usual),
    describe: describeMinutes,
  },
  {
    id: 'distance',
    name: 'Distance walked at home',
    directions: [1, -1],
    read: (tally, saw) => (saw.day ? tally.walkedM : undefined),
    leastSpread: (usual) => Math.max(15, 0.15 * usual),
    describe: (metres) => `${Math.round(metres)} m`,
  },
  {
    id: 'walking-speed',
    name: 'Walking speed',
    directions: [-1],
    read: ({ timedLegs, speedSumMps }) =>
      timedLegs < LEAST_TIMED_LEGS ? undefined : speedSumMps / timedLegs,
    leastSpread: (usual) => 0.06 * usual,
    describe: (speed) => `${speed.toFixed(2)} m/s`,
  },
];
