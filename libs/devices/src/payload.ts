import { fromBinary, type DescMessage } from '@bufbuild/protobuf';
import { countFields, device, quickCodec } from '@hearthwatch/events';
import { describeJsonError, parseLenientJson } from '@hearthwatch/validation';
import type { UplinkKind, UplinkTopic } from './mqtt-topics.js';
import { MAX_PAYLOAD_BYTES, tooLarge, type Refused } from './refusal.js';

const text = new TextDecoder();
const reportsCodec = quickCodec(device.ReportsSchema);

const PROTOBUF_SCHEMAS: Record<UplinkKind, DescMessage> = {
  gatewayReports: device.ReportsSchema,
  anchorReports: device.ReportsSchema,
  anchorStatus: device.AnchorStatusSchema,
  position: device.PositionSchema,
  imu: device.ImuSchema,
  vitals: device.VitalsSchema,
  gps: device.GpsSchema,
  watchStatus: device.WatchStatusSchema,
  events: device.WatchEventSchema,
};

/** Gives the shape of the JSON form, so that one set of checks serves both. */
function readProtobuf(kind: UplinkKind, payload: Uint8Array): unknown {
  if (kind === 'gatewayReports' || kind === 'anchorReports') {
    return reportsCodec.decode(payload).reports;
  }
  if (kind !== 'imu') return fromBinary(PROTOBUF_SCHEMAS[kind], payload);
  const imu = fromBinary(device.ImuSchema, payload);
  const samples = Array.from({ length: Math.ceil(imu.samples.length / 3) }, (_, index) =>
    imu.samples.slice(index * 3, index * 3 + 3),
  );
  return { ...imu, samples };
}

/** From bytes to a value of unknown shape. */
export function readPayload(topic: UplinkTopic, payload: Uint8Array): { value: unknown } | Refused {
  if (payload.length > MAX_PAYLOAD_BYTES) return tooLarge(payload.length);
  if (payload.length === 0 && topic.kind === 'anchorStatus') return { value: {} };
  try {
    return {
      value: topic.protobuf
        ? readProtobuf(topic.kind, payload)
        : parseLenientJson(text.decode(payload)),
    };
  } catch (error) {
    const reason = topic.protobuf
      ? `payload: is not a ${PROTOBUF_SCHEMAS[topic.kind].typeName} message`
      : `payload: ${describeJsonError(error)}`;
    return { code: 'unreadable', reason };
  }
}

const SEQ_KEY = Buffer.from('"seq"');

/**
 * How many reports or positions a ranging payload holds, and at least one. It is for what is shed,
 * so it must cost far less than reading them: in JSON it counts a key that every report has once.
 */
export function countRanging({ kind, protobuf }: UplinkTopic, payload: Uint8Array): number {
  if (kind === 'position') return 1;
  if (protobuf) return Math.max(1, countFields(payload));
  const bytes = Buffer.from(payload.buffer, payload.byteOffset, payload.length);
  let count = 0;
  for (let at = -1; (at = bytes.indexOf(SEQ_KEY, at + 1)) >= 0;) count += 1;
  return Math.max(1, count);
}
