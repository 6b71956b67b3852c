import { create, toBinary } from '@bufbuild/protobuf';
import { device } from '@hearthwatch/events';
import { describe, expect, it } from 'vitest';
import { parseUplinkTopic } from './mqtt-topics.js';
import { countRanging } from './payload.js';

const report = { anchor: 'A1', watch: 'w1', seq: 7, rangeM: 2, firstPath: { aI: 1, aQ: 0 } };
const json = (value: unknown) => Buffer.from(JSON.stringify(value, null, 1));
const three = toBinary(
  device.ReportsSchema,
  create(device.ReportsSchema, { reports: [report, report, report] }),
);

describe('counting what is shed', () => {
  it.each([
    ['reports', json([report, report, report]), 3],
    ['anchors/A1/reports', json(report), 1],
    ['reports', Buffer.from('junk'), 1],
    ['reports/pb', three, 3],
    ['reports/pb', three.subarray(0, -1), 2],
    ['reports/pb', Buffer.of(0xff), 1],
    ['watches/w1/position/pb', Buffer.of(8, 1, 16, 2), 1],
  ])('on %s, case %#', (path, payload, count) => {
    expect(countRanging(parseUplinkTopic(`hw/v1/h/${path}`)!, payload)).toBe(count);
  });
});
