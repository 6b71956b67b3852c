import { PassThrough, Readable } from 'node:stream';
import { create, toBinary } from '@bufbuild/protobuf';
import { device } from '@hearthwatch/events';
import { BlinkJoiner } from '@hearthwatch/kits';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Intake } from './intake.js';
import type { Message } from './outlet.js';
import { OwnFormat } from './own-format.js';
import type { SourceSettings } from './settings.js';
import { stdinSource } from './sources/stdin-source.js';
import { Tally } from './tally.js';

const NOW_MS = 1_800_000_000_000;
const FAILED_ROUND = '{"Block":1, "results":[{"Addr":"0x0001","Status":"Err"}]}';

beforeEach(() => {
  vi.useFakeTimers({ now: NOW_MS });
});
afterEach(() => {
  vi.useRealTimers();
});

function open(source: Partial<SourceSettings> = {}) {
  const sent: [string, any][] = [];
  const said: string[] = [];
  const send = ({ topic, payload }: Message) => {
    sent.push([topic.replace('hw/v1/h/', ''), JSON.parse(payload.toString())]);
    return Promise.resolve();
  };
  const tally = new Tally((line) => said.push(line));
  const outlet = { send, isDrained: true, close: () => Promise.resolve() };
  const shared = {
    home: 'h',
    outlet,
    tally,
    joiner: new BlinkJoiner(),
    ownFormat: new OwnFormat('h'),
  };
  const intake = new Intake(
    'port',
    { format: 'hearthwatch', baud: 1, wake: [], ...source },
    shared,
  );
  const type = (...lines: string[]) => intake.onBytes(Buffer.from(`${lines.join('\n')}\n`));
  const publish = (topic: string, body: object, retained = false) =>
    intake.onMessage({
      topic,
      payload: Buffer.from(body instanceof Uint8Array ? body : JSON.stringify(body)),
      retained,
    });
  return { intake, sent, said, tally, type, publish, joiner: shared.joiner };
}

describe('heartbeats', () => {
  it('run from the first readable line until the port is lost', async () => {
    const { intake, sent, type } = open({ format: 'fira-json', anchor: 'A1' });
    await type('\xfe\x80 at the wrong speed');
    vi.advanceTimersByTime(120_000);
    expect(sent).toEqual([]);
    await type(FAILED_ROUND);
    vi.advanceTimersByTime(60_000);
    intake.onLost();
    vi.advanceTimersByTime(600_000);
    expect(sent).toEqual([true, true, false].map((online) => ['anchors/A1/status', { online }]));
  });

  it('stop for a board that says nothing for a day in which others hear a watch', async () => {
    const { joiner, sent, type } = open({ format: 'fira-json', anchor: 'A1' });
    const isOnline = () => sent.at(-1)![1].online;
    await type(FAILED_ROUND);
    vi.advanceTimersByTime(48 * 3_600_000);
    for (let minute = 0; minute <= 24 * 60; minute++) {
      expect(isOnline()).toBe(true);
      joiner.join({ watch: 'w1', links: [{ anchor: 'A2', rangeM: 1 }] }, Date.now());
      vi.advanceTimersByTime(60_000);
    }
    expect(isOnline()).toBe(false);
    await type(FAILED_ROUND);
    expect(isOnline()).toBe(true);
  });

  it("need more than a gateway's retained word", async () => {
    const { sent, publish } = open({ format: 'dwm1001-mqtt', anchors: { '1a01': 'A1' } });
    await publish('dwm/node/1a01/uplink/config', { configuration: { nodeType: 'ANCHOR' } }, true);
    await publish('dwm/node/1a01/uplink/status', { present: true }, true);
    expect(sent).toEqual([]);
    await publish('dwm/node/4a0b/uplink/location', { position: { quality: 0 } });
    await publish('dwm/node/1a01/uplink/status', { present: false });
    vi.advanceTimersByTime(600_000);
    expect(sent).toEqual([true, false].map((online) => ['anchors/A1/status', { online }]));
  });
});

it.each([
  [undefined, 'reports'],
  [true, 'watches/w1/position'],
])('sends ranges or a position, not both', async (positions, topic) => {
  const { sent, type } = open({ format: 'dwm1001-lec', watch: 'w1', positions });
  await type('DIST,1,AN0,1A01,0.00,0.00,0.00,2.50,POS,2.10,1.40,0.90,88');
  expect(sent.map(([path]) => path)).toEqual([topic]);
});

it('explains unreadable lines once, harmlessly, and then counts them', async () => {
  const { said, tally, type } = open({ format: 'mauwb' });
  await type(...Array<string>(1000).fill('\x1b[2Jnoise'));
  tally.sayTotals('faults');
  tally.sayTotals('faults');
  const reason = 'port: unreadable as mauwb: is not an AT+RANGE line';
  expect(said).toEqual([`${reason}, as in: ?[2Jnoise`, `${reason} (1000 times so far)`]);
});

describe('our own format', () => {
  it("passes between a kit's lines, with the time that it came unless it has one", async () => {
    const { sent, type } = open({ format: 'mauwb' });
    await type(
      'hw/v1/h/watches/w1/events {"id":"e1","type":"SOS"}',
      '{"topic":"hw/v1/h/watches/w1/vitals","payload":{"heartRateBpm":70,"timeMs":5}}',
      'hw/v1/h/anchors/A1/reports {"watch":"w1","seq":3,"rangeM":2}',
    );
    expect(sent).toMatchObject([
      ['watches/w1/events', { id: 'e1', type: 'sos', timeMs: NOW_MS }],
      ['watches/w1/vitals', { heartRateBpm: 70, timeMs: 5 }],
      ['anchors/A1/reports', [{ seq: 3, rangeM: 2, timeMs: NOW_MS }]],
    ]);
  });

  it('gives an event with no id one for its minute, which no other run has', async () => {
    const sos = toBinary(device.WatchEventSchema, create(device.WatchEventSchema, { type: 'sos' }));
    const [first, second] = [open(), open()];
    for (const { publish } of [first, first, second])
      await publish('hw/v1/h/watches/w1/events/pb', sos);
    const ids = [...first.sent, ...second.sent].map(([, { id }]) => id);
    expect([ids[0] === ids[1], ids[0] === ids[2]]).toEqual([true, false]);
  });

  it('gives no id twice when the clock is set back, nor to events of two types', async () => {
    const { sent, publish } = open();
    for (const type of ['ok', 'sos']) await publish('hw/v1/h/watches/w1/events', { type });
    vi.advanceTimersByTime(3_600_000);
    vi.setSystemTime(NOW_MS);
    await publish('hw/v1/h/watches/w1/events', { type: 'sos' });
    expect(new Set(sent.map(([, { id }]) => id)).size).toBe(3);
  });

  const log = 'hw/v1/h/watches/w1/events {"type":"sos","text":"Zoë €"}\r\n';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${log}`)],
    ['UTF-16', Buffer.from(`\uFEFF${log}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${log}`, 'utf16le').swap16()],
    ['noise that starts like UTF-16', Buffer.concat([Buffer.of(0xff, 0xfe, 0), Buffer.from(log)])],
  ])('reads the first line of standard input, a byte at a time: %s', async (_, bytes) => {
    const { intake, sent } = open();
    const input = Readable.from(Array.from(bytes, (byte) => Buffer.of(byte)));
    await stdinSource(input, new PassThrough(), intake).ended;
    expect(sent).toMatchObject([['watches/w1/events', { type: 'sos', text: 'Zoë €' }]]);
  });

  it('sends an SOS whose text is in a code page, and says that letters were lost', async () => {
    const { intake, sent, said } = open();
    await intake.onBytes(Buffer.from(log, 'latin1'));
    expect([sent[0]![1].type, said]).toEqual(['sos', [expect.stringContaining('is not UTF-8')]]);
  });

  it("dates a stream's pieces end to end despite jitter, and a later burst afresh", async () => {
    const { sent, publish } = open();
    for (const waitMs of [0, 1100, 850, 60_000]) {
      vi.advanceTimersByTime(waitMs);
      await publish('hw/v1/h/watches/w1/imu', { rateHz: 50, samples: Array(50).fill([0, 0, 1]) });
    }
    expect(sent.map(([, { timeMs }]) => timeMs - NOW_MS)).toEqual([-1000, 0, 1000, 60_950]);
  });

  it("refuses a retained fall, another home's, and a bad field, each with its reason", async () => {
    const { sent, said, publish } = open();
    await publish('hw/v1/h/watches/w1/events', { id: 'old', type: 'fall' }, true);
    await publish('hw/v1/other/watches/w1/events', { type: 'fall' });
    await publish('hw/v1/h/watches/w1/gps', { lat: 91, lon: 0 });
    expect(sent).toEqual([]);
    expect(said).toEqual(
      ['retained', 'under hw/v1/h/', 'gps: lat'].map((cause) => expect.stringContaining(cause)),
    );
  });

  it('reads an SOS after arbitrary bytes', async () => {
    const start = fc.constantFrom(
      '',
      '{"topic":',
      'hw/v1/h/reports ',
      'hw/v1/h/watches/w1/imu/pb ',
      'hw/v1/h/',
    );
    const property = fc.asyncProperty(
      start,
      fc.uint8Array({ maxLength: 200 }),
      async (text, bytes) => {
        const { intake, sent, type } = open();
        await intake.onBytes(Buffer.concat([Buffer.from(text), bytes]));
        await type('', 'hw/v1/h/watches/w1/events {"id":"e1","type":"sos"}');
        expect(sent.at(-1)![1].type).toBe('sos');
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 200 });
  });
});
