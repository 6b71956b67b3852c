import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatCaptureLine, parseCaptureLine } from './capture-line.js';

const good = { receivedAt: '2026-01-10T22:00:00Z', topic: 'hw/v1/h/reports', payload: {} };
const parse = (changes: object) => parseCaptureLine(JSON.stringify({ ...good, ...changes }));
const again = (topic: string, payload: Uint8Array) =>
  Buffer.from(
    parseCaptureLine(formatCaptureLine({ receivedAtMs: 0, topic, payload, retain: false })).payload,
  );

it('brings back the bytes of any binary message', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      expect(again('hw/v1/h/reports/pb', bytes)).toEqual(Buffer.from(bytes));
    }),
    { seed: 1 },
  );
});

it.each([
  '{"x":1}',
  '',
  '"text"',
  '{"x":NaN}',
  '{"x":1e999}',
  '{broken',
  '['.repeat(32) + ']'.repeat(32),
  '\xff\xfe',
])('brings back the payload %j', (text) => {
  expect(again('hw/v1/h/reports', Buffer.from(text, 'latin1')).toString('latin1')).toBe(text);
});

it.each(['2026-01-30T23:00:00+01:00', '2026-01-30 22:00:00.000000+00:00', '2026-01-30T17:00-0500'])(
  'reads the time %s',
  (receivedAt) => {
    expect(parse({ receivedAt }).receivedAtMs).toBe(Date.UTC(2026, 0, 30, 22));
  },
);

it.each([
  [{ receivedAt: '2026-01-10T22:00:00' }, 'receivedAt: must be an ISO 8601 time with its zone'],
  [{ receivedAt: '2026-02-30T22:00:00Z' }, 'receivedAt: '],
  [{ topic: undefined }, 'topic: '],
  [{ payload: undefined }, 'payload: is required'],
  [{ topic: 'hw/v1/h/reports/pb' }, 'payload: must be a string of base64'],
  [{ retain: 'false' }, 'retain: '],
])('refuses %j', (changes, message) => {
  expect(() => parse(changes)).toThrow(message);
});
