import { create } from '@bufbuild/protobuf';
import { RangingSchema, type Position } from '@hearthwatch/events';
import { SimulatedHome, simulatedFlat } from '@hearthwatch/simulator';
import { expect, it } from 'vitest';
import { homeMapOf, TrackedHome } from './tracked-home.js';

it.each([
  [false, 200],
  [true, 2000],
])('with moreFollows %s, solves a round that lacks anchors after %i ms', (moreFollows, waitMs) => {
  const flat = simulatedFlat('h');
  const { reports } = new SimulatedHome(flat, { seed: 1 }).blink(0);
  const home = new TrackedHome('h', homeMapOf(flat, 1));
  const positions: Position[] = [];
  home.add(create(RangingSchema, { reports: reports.slice(1), moreFollows }), positions);
  home.closeOverdue(waitMs - 1, positions);
  expect(positions).toEqual([]);
  home.closeOverdue(waitMs, positions);
  expect(positions).toMatchObject([{ home: 'h', resident: 'h-resident', watch: 'w1' }]);
});
