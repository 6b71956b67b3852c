import { expect, it } from 'vitest';
import { BlinkJoiner } from './blink-joiner.js';
import type { Reading } from './reading.js';
import { MOST_DEVICES, Recent } from './recent.js';
import { Translator, type KitSettings } from './translator.js';

const translate = (settings: KitSettings, reading: Reading) =>
  new Translator(settings, new BlinkJoiner()).translate(reading, 5000);
const fix = { kind: 'fix', tag: 'w1', x: 2, y: 1, z: -1.9 } as const;

it("maps the kit's ids however they are spelt, and keeps those not listed", () => {
  const links = [
    { anchor: '00A1', rangeM: 1 },
    { anchor: '0', rangeM: 2 },
    { anchor: '7', rangeM: 3 },
  ];
  const settings = { watches: { '2e5c': 'w1' }, anchors: { '0xa1': 'hall', '0': 'bed' } };
  expect(translate(settings, { kind: 'ranges', tag: '2E5C', links })).toMatchObject([
    { body: [{ watch: 'w1', anchor: 'hall' }, { anchor: 'bed' }, { anchor: '7' }] },
  ]);
});

it('lets no id into a topic that could change its meaning', () => {
  for (const tag of ['a/b', '#', 'two words', '']) {
    expect(translate({}, { ...fix, tag })).toMatchObject([{ kind: 'unreadable' }]);
  }
  expect(translate({}, { ...fix, tag: 'constructor' })).toMatchObject([{ device: 'constructor' }]);
});

it('names the board on the cable, and mirrors its angles if asked', () => {
  const reading = {
    kind: 'ranges',
    tag: 'w1',
    links: [{ rangeM: 1, pdoaRad: 0.5, aoaDeg: -9 }],
  } as const;
  expect(translate({ anchor: 'A1', mirror: true }, reading)).toMatchObject([
    { body: [{ anchor: 'A1', pdoaRad: -0.5, aoaDeg: 9 }] },
  ]);
});

it("moves a position onto the plan, with the kit's height only if asked", () => {
  const origin = { x: 10, y: 20, yawDeg: 90 };
  expect(translate({ origin, floor: 'up' }, fix)).toEqual([
    {
      kind: 'uplink',
      uplink: 'position',
      device: 'w1',
      body: { timeMs: 5000, x: 9, y: 22, floor: 'up' },
    },
  ]);
  expect(translate({ origin, mirror: true, height: true }, fix)).toMatchObject([
    { body: { x: 11, y: 22, z: -1.9 } },
  ]);
  expect(translate({}, { ...fix, x: 4500 })).toMatchObject([{ kind: 'unreadable' }]);
});

it('sends a battery or samples only if asked', () => {
  const battery = { kind: 'battery', tag: 'w1', batteryPercent: 40 } as const;
  const samples = {
    kind: 'acceleration',
    tag: 'w1',
    samplesG: [
      [0, 0, 1],
      [0, 0, 1],
    ],
  } as const;
  expect([...translate({}, battery), ...translate({}, samples)]).toEqual([]);
  expect(translate({ battery: true }, battery)).toMatchObject([{ body: { batteryPercent: 40 } }]);
  expect(translate({ accelerometerHz: 50 }, samples)).toMatchObject([
    { uplink: 'imu', body: { timeMs: 4980, rateHz: 50 } },
  ]);
});

it('sends a status when it changes, and otherwise twice a minute', () => {
  const translator = new Translator({}, new BlinkJoiner());
  const sent = (moving: boolean, nowMs: number) =>
    translator.translate({ kind: 'motion', tag: 'w1', moving }, nowMs).length;
  expect([sent(true, 0), sent(true, 100), sent(false, 200), sent(false, 30_200)]).toEqual([
    1, 0, 1, 1,
  ]);
});

it('remembers a bounded number of devices, and those heard last', () => {
  const recent = new Recent<number>();
  for (let id = 0; id < 2 * MOST_DEVICES; id++) recent.set(String(id), id).set('real', id);
  expect([recent.size, recent.has('real'), recent.has('0')]).toEqual([MOST_DEVICES, true, false]);
});
