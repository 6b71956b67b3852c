import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { quickRecord } from './quick-record.js';

const ownRecord = createRequire(import.meta.url)('kafkajs/src/protocol/recordBatch/record/v0');

it("writes the bytes that kafkajs's own encoder does, and leaves earlier records alone", () => {
  const text = fc.oneof(fc.string({ maxLength: 80, size: 'max' }), fc.string({ unit: 'binary' }));
  const length = fc.oneof(fc.nat(100), fc.nat(10_000), fc.nat(300_000));
  const records = fc.record({
    offsetDelta: fc.nat(100_000),
    timestampDelta: fc.nat(1000),
    key: text,
    value: length.map((bytes) => Buffer.alloc(bytes, bytes)),
    headers: fc.dictionary(text, text, { maxKeys: 8 }),
  });
  const samples = fc.sample(records, { seed: 1, numRuns: 300 });
  const written = samples.map((fields) => quickRecord(fields).buffer);
  const differing = samples.filter((fields, at) => !written[at]!.equals(ownRecord(fields).buffer));
  expect(differing).toEqual([]);
});
