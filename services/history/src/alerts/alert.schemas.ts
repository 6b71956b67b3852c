import { ALERT_KINDS, SEVERITIES } from '@hearthwatch/home';
import { idField, textField } from '@hearthwatch/validation';
import { z } from 'zod';
import { cursorField, limitField } from '../http/paging.js';
import { isoTime, timeAndId } from '../http/time-range.js';

const STATES = ['open', 'acknowledged', 'attended', 'resolved'] as const;
export const UNRESOLVED_STATES = STATES.filter((one) => one !== 'resolved');
const state = z.enum(STATES);
const outcome = z.enum(['real', 'false', 'test']);

const alertFields = {
  id: z.string(),
  kind: z.enum(ALERT_KINDS),
  severity: z.enum(SEVERITIES),
  state,
  home: z.string(),
  resident: z.string().nullable(),
  message: z.string(),
  rule: z.string().nullable(),
  place: z.string().nullable(),
  subject: z.string().nullable().describe('The anchor or vital sign that it is about.'),
  raisedAt: isoTime.describe("On the server's clock."),
  occurredAt: isoTime.describe('Earlier than `raisedAt` when the news came late.'),
  clearedAt: isoTime.nullable().describe('When the condition ended. Only a person resolves.'),
  acknowledgedAt: isoTime.nullable(),
  attendedAt: isoTime.nullable(),
  resolvedAt: isoTime.nullable(),
  outcome: outcome.nullable(),
  note: z.string().nullable(),
  responders: z.array(z.string()).describe('Who has acknowledged or attended, in order.'),
  repeats: z.int(),
  snoozedUntil: isoTime.nullable(),
  mutedBy: z.enum(['visit', 'away']).nullable().describe('The mode that snoozed it.'),
  revision: z.int().describe('Of two copies of an alert, the higher is the newer.'),
};

export const alertSchema = z.object(alertFields).meta({ id: 'Alert' });

export const alertDetailSchema = z
  .object({
    ...alertFields,
    timeline: z.array(
      z.object({
        change: z.string(),
        time: isoTime,
        by: z.string().nullable(),
        detail: z.string().nullable(),
      }),
    ),
  })
  .meta({ id: 'AlertDetail' });

export const alertsQuery = z.object({
  home: idField.optional(),
  resident: idField.optional(),
  state: z.enum([...STATES, 'unresolved']).optional(),
  kind: z.enum(ALERT_KINDS).optional(),
  limit: limitField(200, 1000),
  cursor: cursorField(timeAndId),
});

export const resolutionSchema = z
  .strictObject({ outcome: outcome.optional(), note: textField(4000).optional() })
  .default({});

export const snoozeSchema = z.strictObject({ minutes: z.number().positive().max(720) });

export type AlertView = z.infer<typeof alertSchema>;
export type AlertDetail = z.infer<typeof alertDetailSchema>;
export type AlertsQuery = z.infer<typeof alertsQuery>;
export type Resolution = z.infer<typeof resolutionSchema>;
