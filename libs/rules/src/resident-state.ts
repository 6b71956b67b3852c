import type { FallsState } from './falls/fall-rule.js';
import { initialOutings, type OutingsState } from './outdoors/outings.js';
import type { WanderingState } from './outdoors/wandering.js';
import type { BathroomState } from './places/bathroom-stay.js';
import type { InactivityState } from './places/inactivity.js';
import type { BedState } from './places/out-of-bed.js';
import { initialRoutine, type RoutineState } from './routine/routine-rule.js';
import type { SituationState } from './situation.js';
import type { BlinkState } from './supervision/blink-rate.js';
import type { WatchState } from './supervision/watch-health.js';
import type { SensorsState } from './vitals/sensor-rule.js';
import type { VitalsState } from './vitals/vitals-rule.js';

/** Stored as JSON, so a change to it has to read the old form too. Each rule writes its own part. */
export interface ResidentState {
  readonly resident: string;
  readonly situation: SituationState;
  /** The latest events, which a watch repeats until it has a receipt. */
  eventIds: readonly string[];
  /** A burst that is sent again must not be a second fall. */
  imuIds: readonly string[];
  sosAtMs: number;
  readonly bathroom: BathroomState;
  readonly bed: BedState;
  readonly inactivity: InactivityState;
  readonly outings: OutingsState;
  readonly wandering: WanderingState;
  readonly vitals: VitalsState;
  readonly routine: RoutineState;
  readonly falls: FallsState;
  blink: BlinkState;
  watch?: WatchState;
  sensors?: SensorsState;
}

export function initialResident(resident: string, nowMs: number): ResidentState {
  return {
    resident,
    situation: {
      lastSeenMs: 0,
      ruleTimeMs: 0,
      lastHeardMs: 0,
      watchedSinceMs: nowMs,
      stays: [],
      incidents: {},
      movement: { walkedAtMs: 0, movedAtMs: 0 },
    },
    eventIds: [],
    imuIds: [],
    sosAtMs: 0,
    bathroom: {},
    bed: { lastInBedMs: 0 },
    inactivity: { raisedAtMs: 0 },
    outings: initialOutings(),
    wandering: {},
    vitals: {},
    routine: initialRoutine(),
    falls: { falls: [] },
    blink: { toldAtMs: 0 },
  };
}
