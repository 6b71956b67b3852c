import { expect, it } from 'vitest';
import { Sightings, type KnownSpot } from './sightings.js';

/** The x of each round's spot, and its anchors. */
function join(spots: Omit<KnownSpot, 'y'>[], reports: [number, string, number, string][]) {
  const sightings = new Sightings(spots.map((spot) => ({ ...spot, y: 0 })));
  for (const [timeMs, watch, seq, anchor] of reports) sightings.add({ timeMs, watch, seq, anchor });
  return sightings.all.map(
    ({ spot, measurements }) => `${spot.x} ${measurements.map(({ anchor }) => anchor).join('')}`,
  );
}

it("gives every round of a watch that watch's spot", () => {
  expect(
    join(
      [{ watch: 'v', x: 1 }],
      [
        [0, 'v', 0, 'A'],
        [0, 'w', 0, 'A'],
        [9, 'v', 0, 'B'],
      ],
    ),
  ).toEqual(['1 AB']);
});

it('leaves out the walk between two stays', () => {
  const stays = [
    { toMs: 1000, x: 1 },
    { fromMs: 5000, x: 2 },
  ];
  expect(
    join(stays, [
      [900, 'w', 0, 'A'],
      [3000, 'w', 1, 'A'],
      [5000, 'w', 2, 'A'],
    ]),
  ).toEqual(['1 A', '2 A']);
});

it('tells the laps of seq apart by their times', () => {
  const blinks = [
    { timeMs: 0, seq: 7, x: 1 },
    { timeMs: 25_600, seq: 7, x: 2 },
  ];
  expect(
    join(blinks, [
      [5, 'w', 7, 'A'],
      [100, 'w', 8, 'A'],
      [25_590, 'w', 7, 'B'],
    ]),
  ).toEqual(['1 A', '2 B']);
});

it('keeps an even sample of a long stay, and all of a short one', () => {
  const sightings = new Sightings([
    { toMs: 9_999_000, x: 1, y: 0 },
    { fromMs: 10_000_000, x: 2, y: 0 },
  ]);
  for (let seq = 0; seq < 10_005; seq++) {
    for (const anchor of 'AB') sightings.add({ timeMs: 1000 * seq, watch: 'w', seq, anchor });
  }
  const seqsAt = (x: number) =>
    sightings.all
      .filter(({ spot }) => spot.x === x)
      .map(({ measurements }) => (measurements[1] as any).seq);
  expect(seqsAt(1)).toEqual(Array.from({ length: 79 }, (_, index) => 128 * index));
  expect(seqsAt(2)).toHaveLength(5);
  expect([sightings.rounds, sightings.spotsHeard]).toEqual([10_005, 2]);
});
