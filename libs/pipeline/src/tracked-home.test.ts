import { create } from '@bufbuild/protobuf';
import { RangingSchema, type Position } from '@hearthwatch/events';
import { SimulatedHome, simulatedFlat } from '@hearthwatch/simulator';
import { expect, it } from 'vitest';
import { homeMapOf, TrackedHome } from './tracked-home.js';

it.each([
  [8, false, 200],
  [3, false, 320],
  [8, true, 2000],
])('solves %i reports of 9 with moreFollows %s after %i ms', (count, moreFollows, waitMs) => {
  const flat = simulatedFlat('h');
  const { reports } = new SimulatedHome(flat, { seed: 1 }).blink(0);
  const home = new TrackedHome('h', homeMapOf(flat, 1));
  const positions: Position[] = [];
  home.add(create(RangingSchema, { reports: reports.slice(0, count), moreFollows }), positions);
  home.closeOverdue(waitMs - 1, positions);
  expect(positions).toEqual([]);
  home.closeOverdue(waitMs, positions);
  expect(positions).toMatchObject([{ home: 'h', resident: 'h-resident', watch: 'w1' }]);
});
