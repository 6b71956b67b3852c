import { check, describeProblems, type Problem } from '@hearthwatch/validation';
import type { z } from 'zod';
import type { UplinkKind, UplinkTopic } from './mqtt-topics.js';
import { readPayload } from './payload.js';
import { plainReport } from './plain-report.js';
import type { Refused } from './refusal.js';
import { reportSchema, type Report } from './report.js';
import * as payloads from './watch-payloads.js';

const SCHEMAS = {
  anchorStatus: payloads.anchorStatusSchema,
  position: payloads.outsidePositionSchema,
  imu: payloads.imuSchema,
  vitals: payloads.vitalsSchema,
  gps: payloads.gpsSchema,
  watchStatus: payloads.watchStatusSchema,
  events: payloads.watchEventSchema,
} as const;

type SingleKind = keyof typeof SCHEMAS;

export type DeviceMessage =
  | { kind: 'reports'; body: Report[] }
  | { [K in SingleKind]: { kind: K; body: z.output<(typeof SCHEMAS)[K]> } }[SingleKind];

/** A message can be partly good: then it has both a `message` and refusals. */
export interface Decoded {
  readonly message?: DeviceMessage;
  readonly refusals: readonly Refused[];
}

/** Kinds whose fields stand alone, so that a failed thermometer does not cost the pulse. */
const INDEPENDENT_FIELDS: ReadonlySet<UplinkKind> = new Set(['vitals', 'watchStatus']);

/** Explaining a bad report is slow, and one message can hold 80,000. */
const MOST_EXPLAINED = 200;
const UNEXPLAINED: Refused = {
  code: 'invalid',
  reason: `payload: has over ${MOST_EXPLAINED} bad reports; after those, only plain good ones are taken`,
};

function invalid(problems: readonly Problem[]): Refused {
  const named = problems.map(({ field, message }) => ({ field: field || 'payload', message }));
  return { code: 'invalid', reason: describeProblems(named) };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function decodeReports(topic: UplinkTopic, value: unknown): Decoded {
  const reports: Report[] = [];
  const refusals: Refused[] = [];
  const ownAnchor = topic.kind === 'anchorReports' ? topic.device : undefined;
  for (const item of Array.isArray(value) ? (value as unknown[]) : [value]) {
    const plain = isRecord(item) && plainReport(item, ownAnchor ?? item.anchor);
    if (plain) {
      reports.push(plain);
      continue;
    }
    if (refusals.length >= MOST_EXPLAINED) {
      refusals[MOST_EXPLAINED] = UNEXPLAINED;
      continue;
    }
    const named = ownAnchor !== undefined && isRecord(item) ? { ...item, anchor: ownAnchor } : item;
    const result = check(reportSchema, named);
    if (result.ok) reports.push(result.value);
    else refusals.push(invalid(result.problems));
  }
  return { message: { kind: 'reports', body: reports }, refusals };
}

function decodeSingle(kind: SingleKind, value: unknown): Decoded {
  const result = check<unknown>(SCHEMAS[kind], value);
  if (result.ok) return { message: { kind, body: result.value } as DeviceMessage, refusals: [] };

  const refusals = [invalid(result.problems)];
  const badFields = new Set(result.problems.map(({ field }) => field));
  if (!INDEPENDENT_FIELDS.has(kind) || !isRecord(value) || badFields.has('')) return { refusals };
  const rest = Object.fromEntries(Object.entries(value).filter(([name]) => !badFields.has(name)));
  return { message: decodeSingle(kind, rest).message, refusals };
}

/** Checks a payload's form. It never throws, whatever the bytes. */
export function decodeUplink(topic: UplinkTopic, payload: Uint8Array): Decoded {
  const read = readPayload(topic, payload);
  if (!('value' in read)) return { refusals: [read] };
  return topic.kind === 'gatewayReports' || topic.kind === 'anchorReports'
    ? decodeReports(topic, read.value)
    : decodeSingle(topic.kind, read.value);
}
