// Whatever a device sends or a user hands in, the only exception allowed is a clear refusal.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { create, toBinary, type DescMessage } from '@bufbuild/protobuf';
import { decodeUplink, parseUplinkTopic, uplinkTopic, type UplinkKind } from '@hearthwatch/devices';
import { device } from '@hearthwatch/events';
import { readHomeFile, readTruthFile } from '@hearthwatch/files';
import { VirtualHome } from '@hearthwatch/pipeline';
import { simulatedFlat, SimulatedRadio } from '@hearthwatch/simulator';
import { InputError } from '@hearthwatch/validation';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { calibrateHome } from './calibrate/calibrate.js';
import { falls } from './falls/falls.js';
import { locate } from './locate/locate.js';
import { replay } from './replay/replay.js';

const START_MS = Date.UTC(2026, 0, 10, 22);
/** FUZZ_EFFORT=50 searches fifty times as long. */
const EFFORT = Number(process.env.FUZZ_EFFORT ?? 1);
const flat = simulatedFlat('h');
const radio = new SimulatedRadio(flat, { seed: 1 });
const blink = (timeMs: number) => radio.blink({ x: 2, y: 4, z: 0.9 }, timeMs).slice(0, 4);

const AWKWARD = [
  ...['', '0', '-1', '1e308', '-1e308', '1e-320', '9007199254740993', '4294967296', 'NaN'],
  ...['null', 'true', '[]', '{}', '""', '"__proto__"', 'constructor', '"', ',', '\n', '\0'],
];

/** Bytes changed, dropped or repeated, and words or numbers swapped for awkward ones. */
function mutationsOf(good: Buffer): fc.Arbitrary<Buffer> {
  const place = fc.noBias(fc.nat(1_000_000));
  const splice = fc
    .tuple(place, fc.nat(4), fc.uint8Array({ maxLength: 4 }))
    .map(([at, dropped, added]) => (bytes: Buffer) => {
      const start = at % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + dropped)]);
    });
  const repeat = fc.tuple(place, place).map(([end, start]) => (bytes: Buffer) => {
    const [head, tail] = [end % (bytes.length + 1), start % (bytes.length + 1)];
    return Buffer.concat([bytes.subarray(0, head), bytes.subarray(tail)]);
  });
  const swap = fc.tuple(place, fc.constantFrom(...AWKWARD)).map(([at, word]) => (bytes: Buffer) => {
    const parts = bytes.toString('latin1').split(/(-?\d[\d.]*|"\w+")/);
    return Buffer.from(parts.toSpliced((at % parts.length) | 1, 1, word).join(''), 'latin1');
  });
  return fc
    .array(fc.oneof(splice, repeat, { arbitrary: swap, weight: 4 }), { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce<Buffer>((bytes, edit) => edit(bytes), good));
}

const anyBytes = fc
  .oneof(fc.uint8Array({ size: 'medium' }), fc.json())
  .map((bytes) => Buffer.from(bytes));

const timeMs = START_MS;
const samples = Array.from({ length: 8 }, (_, index) => [0.1, 0, index === 3 ? 4 : 1]);
const MESSAGES: [UplinkKind, string, DescMessage, object, object?][] = [
  ['gatewayReports', '', device.ReportsSchema, blink(timeMs), { reports: blink(timeMs) }],
  ['anchorReports', 'A1', device.ReportsSchema, blink(timeMs)[0]!, { reports: blink(timeMs) }],
  ['anchorStatus', 'A1', device.AnchorStatusSchema, { timeMs, online: false }],
  ['position', 'w1', device.PositionSchema, { timeMs, x: 2, y: 4, z: 1, accuracyM: 0.3 }],
  [
    'imu',
    'w1',
    device.ImuSchema,
    { timeMs, rateHz: 50, samples },
    { timeMs, rateHz: 50, samples: samples.flat() },
  ],
  ['vitals', 'w1', device.VitalsSchema, { timeMs, heartRateBpm: 140, systolicMmHg: 120 }],
  ['gps', 'w1', device.GpsSchema, { timeMs, lat: 55, lon: 1, accuracyM: 8 }],
  ['watchStatus', 'w1', device.WatchStatusSchema, { timeMs, batteryPercent: 9, worn: true }],
  ['events', 'w1', device.WatchEventSchema, { timeMs, id: 'e', type: 'fall', text: 'Help' }],
];

describe.each(MESSAGES)('a message of %s', (kind, sender, schema, json, fields = json) => {
  it.each([
    ['JSON', '', Buffer.from(JSON.stringify(json))],
    ['protobuf', '/pb', Buffer.from(toBinary(schema, create(schema, fields as never)))],
  ])('in %s is taken or refused, and an SOS after it still alerts', (_, suffix, good) => {
    const topic = uplinkTopic('h', kind, sender) + suffix;
    const decode = (payload: Buffer) => decodeUplink(parseUplinkTopic(topic)!, payload);
    expect(decode(good).refusals).toEqual([]);
    const home = new VirtualHome(flat, START_MS);
    fc.assert(
      fc.property(fc.oneof(anyBytes, mutationsOf(good), mutationsOf(good)), (payload) => {
        const { message, refusals } = decode(payload);
        expect(message ?? refusals[0]?.reason).toBeTruthy();
        home.receive(topic, payload, () => undefined);
        home.runUntil(home.nowMs + 500);
      }),
      { seed: 1, numRuns: 300 * EFFORT },
    );
    home.takeFindings();
    home.receive(
      'hw/v1/h/watches/w1/events',
      Buffer.from('{"id":"last","type":"sos"}'),
      () => undefined,
    );
    expect(home.takeFindings()).toContainEqual(expect.objectContaining({ kind: 'sos' }));
  });
});

describe('a file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'arbitrary-'));
  afterAll(() => {
    rmSync(folder, { recursive: true });
  });
  const saved = (name: string, content: string | Buffer) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const lines = (...rows: unknown[]) => rows.flat().join('\n');
  const reports = lines(
    'time_ms,watch,seq,anchor,range_m,pdoa_rad',
    [0, 1000, 2000]
      .flatMap(blink)
      .map((r) =>
        [r.timeMs, r.watch, r.seq, r.anchor, r.rangeM!.toFixed(2), r.pdoaRad!.toFixed(2)].join(),
      ),
  );
  const wrist = lines(
    'watch,time_ms,ax_g,ay_g,az_g',
    samples.map((each, at) => `w,${20 * at},${each.join()}`),
  );
  const capture = lines(
    MESSAGES.map(([kind, sender, , payload], index) =>
      JSON.stringify({
        receivedAt: new Date(START_MS + index),
        topic: uplinkTopic('h', kind, sender),
        payload,
      }),
    ),
  );
  const spots = 'watch,from_ms,to_ms,x_m,y_m,z_m\nw1,0,1500,2,4,0.9\nw1,1600,3000,2.5,4,0.9';
  const homePath = saved('home.json', JSON.stringify(flat));
  const [reportsPath, spotsPath] = [saved('reports.csv', reports), saved('spots.csv', spots)];
  const quiet = () => undefined;
  const output = () =>
    new Writable({
      write(chunk: Buffer, _, done) {
        done(
          /(^|,)(NaN|-?Infinity)(,|$)/m.test(chunk.toString().replace(/^[^,]*,[^,]*/gm, ''))
            ? new Error(chunk.toString())
            : null,
        );
      },
    });

  it.each<[string, string, (path: string) => Promise<unknown>]>([
    [
      'reports, to locate',
      reports,
      (path) => locate({ homePath, reportsPath: path }, output(), quiet),
    ],
    [
      'reports, to calibrate',
      reports,
      (path) => calibrateHome({ homePath, reportsPath: path, spotsPath }, quiet),
    ],
    ['spots', spots, (path) => calibrateHome({ homePath, reportsPath, spotsPath: path }, quiet)],
    ['samples', wrist, (path) => falls(path, output(), quiet)],
    [
      'captured messages',
      capture,
      (path) => replay({ homePath, capturePath: path }, output(), quiet),
    ],
    [
      'a home',
      JSON.stringify(flat),
      (path) => locate({ homePath: path, reportsPath }, output(), quiet),
    ],
    [
      'a small home',
      '{"id":"h","timeZone":"UTC","anchors":[],"alerts":{"fall":{"answerSeconds":9}}}',
      readHomeFile,
    ],
    [
      'true positions',
      'time_ms,watch,seq,x_m,y_m\n0,w,1,2.5,4',
      async (path) => {
        for await (const { x } of readTruthFile(path)) expect(Number.isFinite(x)).toBe(true);
      },
    ],
  ])('of %s is read, or refused by name', async (_, text, use) => {
    await use(saved('input', text));
    const good = Buffer.from(text);
    const content = fc.oneof(
      anyBytes,
      mutationsOf(gzipSync(good)),
      mutationsOf(Buffer.from(`\uFEFF${text}`, 'utf16le')),
      { arbitrary: mutationsOf(good), weight: 6 },
    );
    await fc.assert(
      fc.asyncProperty(content, async (bytes) => {
        await use(saved('input', bytes)).catch((error: unknown) => {
          if (!(error instanceof InputError)) throw error;
          expect(error.message).toContain(folder);
        });
      }),
      { seed: 1, numRuns: 100 * EFFORT },
    );
  });
});
