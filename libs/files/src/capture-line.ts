import {
  describeJsonError,
  InputError,
  isNestedTooDeep,
  parseLenientJson,
} from '@hearthwatch/validation';
import { INSTANT_FORM, parseInstant } from './instant.js';

/** One MQTT message, as the broker delivered it. */
export interface CapturedMessage {
  readonly receivedAtMs: number;
  readonly topic: string;
  readonly payload: Uint8Array;
  readonly retain: boolean;
}

const BASE64 = /^[\w+/-]*={0,2}$/;
const strictText = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function isProtobuf(topic: string): boolean {
  return topic.endsWith('/pb');
}

/** `JSON.stringify` would turn NaN into null, which means "absent" and is not refused. */
function keepNonFinite(_key: string, value: unknown): unknown {
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

function bytesOf(topic: string, payload: unknown, encoding: unknown): Uint8Array {
  if (encoding !== undefined && encoding !== 'base64')
    throw new InputError('encoding: must be "base64"');
  if (payload === undefined) throw new InputError('payload: is required');
  if (encoding === 'base64' || isProtobuf(topic)) {
    if (typeof payload === 'string' && BASE64.test(payload)) return Buffer.from(payload, 'base64');
    throw new InputError('payload: must be a string of base64, for a binary message');
  }
  if (typeof payload === 'string') return Buffer.from(payload);
  if (payload === null) return new Uint8Array();
  const json = JSON.stringify(payload);
  return Buffer.from(json.includes('null') ? JSON.stringify(payload, keepNonFinite) : json);
}

/** Throws an InputError that names the field. */
export function parseCaptureLine(line: string): CapturedMessage {
  let value: unknown;
  try {
    value = parseLenientJson(line);
  } catch (error) {
    throw new InputError(`${describeJsonError(error)}; a capture has one JSON object on each line`);
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new InputError('must be an object with receivedAt, topic and payload');
  }
  const { receivedAt, topic, payload, encoding, retain = false } = value as Record<string, unknown>;
  const receivedAtMs = typeof receivedAt === 'string' ? parseInstant(receivedAt) : undefined;
  if (receivedAtMs === undefined) throw new InputError(`receivedAt: ${INSTANT_FORM}`);
  if (typeof topic !== 'string') throw new InputError('topic: must be a string');
  // mosquitto_sub writes the flag as 0 or 1.
  if (![true, false, 0, 1, null].includes(retain as boolean))
    throw new InputError('retain: must be true or false');
  return {
    receivedAtMs,
    topic,
    payload: bytesOf(topic, payload, encoding),
    retain: Boolean(retain),
  };
}

/** As JSON where that loses nothing; otherwise as text, or as base64. */
function fieldsOf(topic: string, bytes: Uint8Array): { payload: unknown; encoding?: 'base64' } {
  let text: string | undefined;
  try {
    if (!isProtobuf(topic)) {
      text = strictText.decode(bytes);
      // The line is one level deeper than its payload.
      if (isNestedTooDeep(`[${text}]`)) return { payload: text };
      const value: unknown = JSON.parse(text);
      const survives = JSON.stringify(value) === JSON.stringify(value, keepNonFinite);
      if (typeof value === 'object' && value !== null && survives) return { payload: value };
    }
  } catch {
    // A broken message is worth recording as it is: replay then refuses it as the service did.
  }
  return text === undefined
    ? { payload: Buffer.from(bytes).toString('base64'), encoding: 'base64' }
    : { payload: text };
}

export function formatCaptureLine({
  receivedAtMs,
  topic,
  payload,
  retain,
}: CapturedMessage): string {
  const receivedAt = new Date(receivedAtMs).toISOString();
  return JSON.stringify({ receivedAt, topic, ...fieldsOf(topic, payload), retain });
}
