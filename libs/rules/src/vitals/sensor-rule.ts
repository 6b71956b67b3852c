import type { Step } from '../outcome.js';
import type { Situation } from '../situation.js';
import { HOUR_MS } from '../time.js';
import { describeDuration } from '../wording.js';

/** A strap that slips, or a cuff that is put on again, gives a few bad readings and is no fault. */
const FAULTY_FOR_MS = HOUR_MS;
const FAULTY_READINGS = 3;

/** By subject: the unbroken run of impossible readings. */
export type SensorsState = Record<string, { readonly sinceMs: number; count: number } | undefined>;

/** A sensor that gives only impossible values raises no vitals alert, which would look like health. */
export class SensorRule {
  constructor(
    private readonly situation: Situation,
    private readonly state: SensorsState,
  ) {}

  onFault(subject: string, receivedAtMs: number, step: Step): void {
    const { incidents, state } = this.situation;
    // Off the wrist a sensor has nothing to measure, and that has an alert of its own.
    if (state.offSinceMs !== undefined || state.charging) {
      this.state[subject] = undefined;
      return;
    }
    const run = (this.state[subject] ??= { sinceMs: receivedAtMs, count: 0 });
    const lastedMs = receivedAtMs - run.sinceMs;
    const key = `sensor/${subject}`;
    if (++run.count < FAULTY_READINGS || lastedMs < FAULTY_FOR_MS || incidents.get(key)) return;
    const message = `Every ${subject.replace('-', ' ')} reading for ${describeDuration(lastedMs)} has been impossible, so it is not being watched. Check the resident, and the fit of the watch.`;
    const description = { kind: 'vitals', severity: 'low', message } as const;
    incidents.raise(key, { ...description, subject: `${subject}-sensor` }, step);
  }

  /** After a possible reading, or when the subject is no longer watched. */
  end(subject: string, step: Step): void {
    this.state[subject] = undefined;
    this.situation.incidents.clear(`sensor/${subject}`, step);
  }
}
