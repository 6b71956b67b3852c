import { create } from '@bufbuild/protobuf';
import { RangingSchema } from '@hearthwatch/events';
import { expect, it } from 'vitest';
import { mergeRanging } from './merge-ranging.js';

const from = (home: string, anchor: string, receivedAtMs: number, homeUpdatedAtMs = 1) =>
  create(RangingSchema, { home, receivedAtMs, homeUpdatedAtMs, reports: [{ anchor }] });

it("merges a home's single reports of one moment, and nothing else", () => {
  const fix = create(RangingSchema, { home: 'b', homeUpdatedAtMs: 2, fixes: [{ watch: 'w' }] });
  const merged = mergeRanging([
    ...[from('a', 'A1', 0), from('a', 'A2', 8), from('a', 'A3', 16)],
    ...[from('b', 'A1', 0), from('b', 'A2', 0, 2), fix, from('b', 'A3', 0, 2)],
  ]);
  const sketch = merged.map(({ home, reports }) => [home, ...reports.map(({ anchor }) => anchor)]);
  expect(sketch.map((words) => words.join(' '))).toEqual([
    ...['a A1 A2', 'a A3', 'b A1', 'b A2', 'b', 'b A3'],
  ]);
});
