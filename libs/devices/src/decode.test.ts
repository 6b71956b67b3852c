import { create, toBinary } from '@bufbuild/protobuf';
import { device } from '@hearthwatch/events';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeUplink } from './decode.js';
import { parseUplinkTopic, UPLINK_PATHS } from './mqtt-topics.js';

function decode(path: string, payload: string | Uint8Array) {
  return decodeUplink(parseUplinkTopic(`hw/v1/h/${path}`)!, Buffer.from(payload));
}

describe('topics', () => {
  it('gives the home, the kind and the device', () => {
    expect(parseUplinkTopic('hw/v1/flat-1/watches/pb/status/pb')).toEqual({
      home: 'flat-1',
      kind: 'watchStatus',
      device: 'pb',
      protobuf: true,
    });
  });

  it.each(['hw/v2/h/reports', 'hw/v1/h', 'hw/v1/h/watches/w/commands', 'hw/v1/h/reports/x'])(
    'does not take %s for an uplink',
    (topic) => {
      expect(parseUplinkTopic(topic)).toBeUndefined();
    },
  );
});

describe('payloads', () => {
  it("believes the topic's anchor over the payload's, and reads null as absent", () => {
    const payload = '\ufeff{"anchor":"A2","watch":"w","seq":7,"rangeM":2.5,"aoaDeg":null}';
    expect(decode('anchors/A1/reports', payload)).toEqual({
      message: { kind: 'reports', body: [{ anchor: 'A1', watch: 'w', seq: 7, rangeM: 2.5 }] },
      refusals: [],
    });
  });

  it.each(['NaN', '-nan', 'Infinity', '-inf', '1e999'])('names the field that is %s', (value) => {
    const payload = `{"watch":"nan","seq":1,"toaNs":${value}}`;
    expect(decode('anchors/A1/reports', payload).refusals).toEqual([
      { code: 'invalid', reason: 'toaNs: must be a finite number, not NaN or Infinity' },
    ]);
  });

  it('refuses a report with a misspelt measurement instead of passing it on empty', () => {
    const { refusals } = decode('anchors/A1/reports', '{"watch":"w","seq":1,"range":2}');
    expect(refusals[0]?.reason).toContain('has no measurement');
  });

  it('stops explaining after 200 bad reports, and still takes the good ones', () => {
    const payload = `[${'{},'.repeat(80_000)}{"watch":"w","seq":1,"rangeM":2}]`;
    const { message, refusals } = decode('anchors/A1/reports', payload);
    expect(message?.body).toEqual([{ anchor: 'A1', watch: 'w', seq: 1, rangeM: 2 }]);
    expect(refusals).toHaveLength(201);
    expect(refusals.at(-1)?.reason).toContain('has over 200 bad reports');
  });

  it('keeps the other vitals when one is bad, and nothing when all are', () => {
    expect(decode('watches/w/vitals', '{"heartRateBpm":60,"spo2Percent":"high"}')).toMatchObject({
      message: { body: { heartRateBpm: 60 } },
      refusals: [{ reason: 'spo2Percent: expected number, received string' }],
    });
    expect(decode('watches/w/vitals', '{"spo2Percent":"high"}').message).toBeUndefined();
  });

  it('takes an SOS however wrong its other fields are', () => {
    const { message } = decode('watches/w/events', '{"type":"SOS","id":{},"timeMs":NaN,"text":1}');
    expect(message).toEqual({ kind: 'events', body: { type: 'sos' } });
  });

  it('reads protobuf as it reads JSON', () => {
    const imu = create(device.ImuSchema, { rateHz: 50, samples: [0, 0, 1, 0.5, 0, 1] });
    expect(decode('watches/w/imu/pb', toBinary(device.ImuSchema, imu))).toEqual(
      decode('watches/w/imu', '{"rateHz":50,"samples":[[0,0,1],[0.5,0,1]]}'),
    );
  });

  it('answers any bytes with a message or a refusal', () => {
    const paths = Object.values(UPLINK_PATHS).map((path) => path.replace('+', 'd'));
    const topic = fc.constantFrom(...paths, ...paths.map((path) => `${path}/pb`));
    const payload = fc.oneof(fc.uint8Array(), fc.json(), fc.string());
    fc.assert(
      fc.property(topic, payload, (path, bytes) => {
        const { message, refusals } = decode(path, bytes);
        expect(message ?? refusals[0]).toBeDefined();
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
