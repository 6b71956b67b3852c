import { create, fromBinary, ScalarType, toBinary, type DescMessage } from '@bufbuild/protobuf';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ReportsSchema } from './generated/hearthwatch/device/v1/device_pb.js';
import {
  RangingSchema,
  WatchReadingSchema,
} from './generated/hearthwatch/events/v1/internal_pb.js';
import { PositionSchema } from './generated/hearthwatch/events/v1/public_pb.js';
import { quickCodec } from './quick-codec.js';

const SCALARS: Record<number, fc.Arbitrary<unknown>> = {
  [ScalarType.BOOL]: fc.boolean(),
  [ScalarType.DOUBLE]: fc.double().map((value) => value + 0),
  [ScalarType.FLOAT]: fc.float(),
  [ScalarType.STRING]: fc.string({ unit: 'binary' }),
  [ScalarType.UINT32]: fc.integer({ min: 0, max: 0xffff_ffff }),
};

function anyOf(schema: DescMessage): fc.Arbitrary<any> {
  const fields = schema.fields.map((field) => {
    const one = field.message ? anyOf(field.message) : SCALARS[field.scalar!]!;
    return [field.localName, field.fieldKind === 'list' ? fc.array(one, { maxLength: 3 }) : one];
  });
  return fc
    .record(Object.fromEntries(fields), { requiredKeys: [] })
    .map((init) => create(schema, { ...init }));
}

describe('the quick codec', () => {
  it.each([RangingSchema, PositionSchema, ReportsSchema] as DescMessage[])(
    'reads what protobuf-es writes of $name, and the other way round',
    (schema) => {
      const codec = quickCodec(schema);
      fc.assert(
        fc.property(anyOf(schema), (message) => {
          expect(codec.decode(toBinary(schema, message))).toEqual(message);
          expect(fromBinary(schema, codec.encode(message))).toEqual(message);
        }),
        { seed: 1, numRuns: 200 },
      );
    },
  );

  it('passes over a field from a newer release, and refuses a message that is cut short', () => {
    const position = create(PositionSchema, { home: 'h', room: 'hall' });
    const bytes = toBinary(PositionSchema, position);
    const codec = quickCodec(PositionSchema);
    expect(codec.decode(Uint8Array.of(0xf8, 0x01, 7, ...bytes))).toEqual(position);
    expect(() => codec.decode(bytes.subarray(0, -1))).toThrow('index out of range');
  });

  it('carries many in one buffer, with empty ones among them', () => {
    const codec = quickCodec(RangingSchema);
    fc.assert(
      fc.property(fc.array(anyOf(RangingSchema), { maxLength: 5 }), (messages) => {
        expect([...codec.decodeAll(codec.encodeAll(messages))]).toEqual(messages);
      }),
      { seed: 2, numRuns: 50 },
    );
  });

  it('names a field that it could not carry', () => {
    expect(() => quickCodec(WatchReadingSchema)).toThrow('WatchReading.imu');
  });
});
