import { coordinateField } from '@hearthwatch/home';
import { idField, listField, storable } from '@hearthwatch/validation';
import { z } from 'zod';
import { absentIfNull } from './report.js';

const number = absentIfNull(z.number());
const flag = absentIfNull(z.boolean());
const accuracyM = absentIfNull(z.number().min(0).max(100_000));

/** A clock is only a hint, so an unreadable one does not cost the reading. */
const timeMs = number.catch(undefined);

function hasSomething({ timeMs, ...readings }: Record<string, unknown>): boolean {
  return Object.values(readings).some((value) => value !== undefined);
}

export const anchorStatusSchema = z.object({ timeMs, online: flag });

export const outsidePositionSchema = z.object({
  timeMs,
  x: coordinateField,
  y: coordinateField,
  z: absentIfNull(coordinateField),
  floor: absentIfNull(idField),
  accuracyM,
});

const acceleration = z.number().min(-1000).max(1000);
/** Over three minutes at 100 Hz. */
const MOST_IMU_SAMPLES = 20_000;

export const imuSchema = z.object({
  timeMs,
  rateHz: z.number().min(1).max(2000),
  samples: listField(
    z.array(z.tuple([acceleration, acceleration, acceleration])).min(1),
    MOST_IMU_SAMPLES,
  ),
});

export const vitalsSchema = z
  .object({
    timeMs,
    heartRateBpm: number,
    systolicMmHg: number,
    diastolicMmHg: number,
    spo2Percent: number,
    temperatureC: number,
  })
  .refine(
    hasSomething,
    'has no reading: expected heartRateBpm, systolicMmHg, diastolicMmHg, spo2Percent or temperatureC',
  );

export const gpsSchema = z.object({
  timeMs,
  lat: z.number().min(-90).max(90),
  lon: z.number().min(-180).max(180),
  accuracyM,
});

export const watchStatusSchema = z.object({
  timeMs,
  batteryPercent: absentIfNull(z.number().min(0).max(100)),
  worn: flag,
  moving: flag,
  charging: flag,
});

const LONGEST_TEXT = 2000;

/** Only `type` can get an event refused: a call for help with a malformed id is still one. */
export const watchEventSchema = z.object({
  timeMs,
  id: z
    .union([z.string().min(1).max(256).transform(storable), z.number().transform(String)])
    .optional()
    .catch(undefined),
  type: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['sos', 'fall', 'ok', 'message'])),
  text: z
    .string()
    .transform((text) => storable(text.slice(0, LONGEST_TEXT)))
    .optional()
    .catch(undefined),
});
