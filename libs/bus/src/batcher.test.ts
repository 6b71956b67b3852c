import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { Batcher } from './batcher.js';

it('ends a batch before its pause, and gathers what comes in the pause into the next', async () => {
  const batches: number[][] = [];
  const run = (items: number[]) => Promise.resolve(void batches.push(items));
  const batcher = new Batcher(run, 100, (items) => (items.includes(1) ? 500 : 0));
  await batcher.add([1]);
  const second = batcher.add([2]);
  await nextTurn();
  await Promise.all([second, batcher.add([3])]);
  expect(batches).toEqual([[1], [2, 3]]);
});
