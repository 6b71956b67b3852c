import { decodeUplink } from '@hearthwatch/devices';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BlinkJoiner } from './blink-joiner.js';
import { LINE_FORMATS, LONGEST_KIT_LINE, LONGEST_KIT_MESSAGE, MESSAGE_FORMATS } from './formats.js';
import { LineSplitter } from './line-splitter.js';
import type { Reading } from './reading.js';
import * as samples from './samples.fixture.js';
import { Translator } from './translator.js';

const RUNS = { seed: 8, numRuns: 300 };
const GOOD: Record<string, string> = {
  pdoa: samples.pdoaLine(),
  'fira-json': samples.firaBlock({}, { RSSI_dBm: '-70.0' }),
  'fira-ntf': samples.NOTIFICATION.join('\r\n'),
  'dwm1001-les': samples.LES,
  'dwm1001-lec': samples.LEC,
  'dwm1001-lep': samples.LEP,
  mauwb: `${samples.MAUWB}\r\n${samples.MAUWB_OLD}`,
  'dwm1001-mqtt': samples.dwmLocation({}, { timestamp: '1700000000000000', batt: 50 }),
  pozyx: JSON.stringify([samples.pozyxTag()]),
  owntracks: samples.ownTracks({ batt: 50, bs: 1 }),
};
const TOPIC = 'dwm/node/4a0b/uplink/location';
const ODD = [
  '',
  '-',
  '0',
  '99999999999',
  '1e999',
  '1e308',
  'NaN',
  'null',
  '[]',
  '{}',
  '"',
  '"x"',
  ',',
  '\n',
];

/** Edits anywhere, and whole values swapped for odd ones, which keeps JSON well formed. */
function mutated(good: string) {
  const piece = fc.oneof(
    fc.constantFrom(...ODD, good),
    fc.string({ maxLength: 3, unit: 'binary' }),
  );
  const edit = fc.tuple(fc.nat(good.length), fc.nat(6), piece, fc.boolean());
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    let text = good;
    for (const [at, length, put, isValue] of edits) {
      const rest = isValue
        ? text.slice(at).replace(/(?<=[:=,([])-?[\d.]+/, () => put)
        : put + text.slice(at + length);
      text = text.slice(0, at) + rest;
    }
    return Buffer.from(text);
  });
}

function streamOf(format: string): (bytes: Uint8Array) => Reading[] {
  const decodeMessage = MESSAGE_FORMATS.get(format)?.decoder();
  if (decodeMessage) return (bytes) => decodeMessage(TOPIC, Buffer.from(bytes).toString(), false);
  const splitter = new LineSplitter(LONGEST_KIT_LINE);
  const decoders = (['anchor', 'watch'] as const).map(LINE_FORMATS.get(format)!.decoder);
  return (bytes) =>
    [...splitter.push(bytes), ...splitter.end()].flatMap((line) =>
      decoders.flatMap((decode) => decode(line ?? '')),
    );
}

function refusalsOf(readings: Reading[]) {
  const settings = { anchor: 'A1', watch: 'w1', height: true, battery: true, accelerometerHz: 50 };
  const translator = new Translator(settings, new BlinkJoiner());
  return readings
    .flatMap((reading) => translator.translate(reading, 0))
    .flatMap((item) => {
      if (item.kind !== 'uplink') return [];
      const topic = { home: 'h', kind: item.uplink, device: item.device, protobuf: false };
      return decodeUplink(topic, Buffer.from(JSON.stringify(item.body))).refusals;
    });
}

const isMeasurement = ({ kind }: Reading) => ['ranges', 'fix', 'gps'].includes(kind);

describe.each([...LINE_FORMATS.keys(), ...MESSAGE_FORMATS.keys()])('%s', (format) => {
  const good = GOOD[format]!;

  it('makes no measurement of arbitrary bytes, and reads the good message after them', () => {
    const property = fc.property(
      fc.array(fc.uint8Array({ maxLength: 300, size: 'max' })),
      (reads) => {
        const stream = streamOf(format);
        expect(reads.flatMap((bytes) => stream(bytes)).some(isMeasurement)).toBe(false);
        expect(stream(Buffer.from(good)).some(isMeasurement)).toBe(true);
      },
    );
    fc.assert(property, { ...RUNS, numRuns: 100 });
  });

  it('gives only what the server would take, however a good message is damaged', () => {
    const property = fc.property(mutated(good), (bytes) => {
      expect(refusalsOf(streamOf(format)(bytes))).toEqual([]);
    });
    fc.assert(property, RUNS);
  });

  it('finishes on the longest input made of any one piece of a good message', () => {
    const longest = LINE_FORMATS.has(format) ? LONGEST_KIT_LINE : LONGEST_KIT_MESSAGE;
    const piece = fc.tuple(fc.nat(good.length - 1), fc.integer({ min: 1, max: 12 }));
    const property = fc.property(piece, ([at, length]) => {
      const text = good.slice(0, at).padEnd(longest, good.slice(at, at + length));
      expect(refusalsOf(streamOf(format)(Buffer.from(text)))).toEqual([]);
    });
    fc.assert(property, { ...RUNS, numRuns: 20 });
  });
});
