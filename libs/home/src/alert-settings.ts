import { listField } from '@hearthwatch/validation';
import { z } from 'zod';
import { nameField } from './plan.js';
import { dailyWindowSchema, SEVERITIES } from './rule.js';

const WEEK_S = 604_800;
/** Who was heard is reported every 30 s, so a shorter silence cannot be told from none. */
const SHORTEST_SILENCE_S = 120;
/** A location is stale after 30 s, which has to allow for two lost blinks. */
const SLOWEST_BLINK_MS = 10_000;

const enabled = z.boolean();
const rule = { enabled, severity: z.enum(SEVERITIES) };
const seconds = z.number().min(0).max(WEEK_S);
const silence = z.number().min(SHORTEST_SILENCE_S).max(WEEK_S);
const timed = { ...rule, forSeconds: seconds };
const windowed = { ...timed, window: dailyWindowSchema };
const interval = z.int().min(100).max(SLOWEST_BLINK_MS);

const safeArea = z.strictObject({
  name: nameField.optional(),
  lat: z.number().min(-90).max(90),
  lon: z.number().min(-180).max(180),
  radiusM: z.number().min(25).max(100_000),
});

const LIMITS_ASCENDING = ['criticalLow', 'low', 'high', 'criticalHigh'] as const;

/** `least` and `most` catch a limit in the wrong unit, such as Fahrenheit. */
function limits(least: number, most: number): z.ZodType<VitalLimits> {
  const limit = z.number().min(least).max(most);
  return z
    .strictObject({ enabled, criticalLow: limit, low: limit, high: limit, criticalHigh: limit })
    .partial()
    .superRefine((given, context) => {
      let below: (typeof LIMITS_ASCENDING)[number] | undefined;
      for (const name of LIMITS_ASCENDING) {
        const value = given[name];
        if (value === undefined) continue;
        if (below && value < (given[below] ?? value)) {
          context.addIssue({ code: 'custom', path: [name], message: `is less than ${below}` });
        }
        below = name;
      }
    });
}

const personal = {
  fall: z
    .strictObject({ enabled, useImu: enabled, answerSeconds: z.number().min(5).max(120) })
    .partial(),
  bathroomStay: z.strictObject(timed).partial(),
  outOfBed: z.strictObject({ ...windowed, bedtimeSeconds: seconds }).partial(),
  inactivity: z.strictObject(windowed).partial(),
  leftHome: z.strictObject(windowed).partial(),
  wandering: z.strictObject({ ...timed, safeAreas: listField(z.array(safeArea), 20) }).partial(),
  vitals: z.strictObject(timed).partial(),
  heartRateBpm: limits(20, 250),
  systolicMmHg: limits(40, 300),
  diastolicMmHg: limits(20, 200),
  spo2Percent: limits(50, 100),
  temperatureC: limits(28, 43),
  routineChange: z.strictObject(rule).partial(),
  watchSilent: z.strictObject({ ...rule, forSeconds: silence, outSeconds: silence }).partial(),
  watchRemoved: z.strictObject({ ...timed, chargingSeconds: seconds }).partial(),
  batteryLow: z.strictObject({ ...rule, percent: z.number().min(1).max(80) }).partial(),
  blinkRate: z.strictObject({ enabled, activeMs: interval, restingMs: interval }).partial(),
};

const equipment = z.strictObject({ ...rule, forSeconds: silence }).partial();

/** Changes to the default rules. There is none for an SOS: nothing may turn it off. */
export const residentAlertsSchema = z.strictObject(personal).partial();
export const homeAlertsSchema = z
  .strictObject({ ...personal, anchorSilent: equipment, homeOffline: equipment })
  .partial();

export type VitalLimits = { enabled?: boolean } & Partial<
  Record<(typeof LIMITS_ASCENDING)[number], number>
>;
export type SafeArea = z.infer<typeof safeArea>;
export type AlertSettings = z.infer<typeof homeAlertsSchema>;
