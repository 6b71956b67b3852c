import { DAY_MS } from '@hearthwatch/events';
import { z } from 'zod';
import { ApiProblem } from './problem.js';

const error = 'must be an ISO 8601 time with a zone, such as 2026-01-31T22:00:00Z (send + as %2B)';

export const timeField = z.iso
  .datetime({ offset: true, error })
  .transform((text) => new Date(text))
  .refine((time) => time.getUTCFullYear() >= 1900 && time.getUTCFullYear() <= 9999, {
    error: 'must lie in the years 1900 to 9999',
  });

/** The sort key of a list that is ordered by a time and then by id. */
export const timeAndId = z.tuple([timeField, z.uuid()]);

export const rangeFields = {
  from: timeField.optional().describe('Included. A day before `to`, or before now, if left out.'),
  to: timeField.optional().describe('Not included. Open-ended if left out.'),
};

export interface TimeRange {
  readonly gte: Date;
  readonly lt?: Date;
}

export function timeRange({ from, to }: { from?: Date; to?: Date }, nowMs: number): TimeRange {
  if (from && to && from > to) throw ApiProblem.ofField(400, 'from', 'is later than to');
  return { gte: from ?? new Date((to?.getTime() ?? nowMs) - DAY_MS), lt: to };
}

export const isoTime = z.string().meta({ format: 'date-time' });
