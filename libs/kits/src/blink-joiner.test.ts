import { expect, it } from 'vitest';
import { BlinkJoiner } from './blink-joiner.js';

type Heard = [atMs: number, anchor: string, counter?: number, rangeM?: number];

function seqs(heard: Heard[], isTagsCounter = false) {
  const joiner = new BlinkJoiner();
  return heard.map(([atMs, anchor, counter, rangeM = 1]) => {
    const sighting = { watch: 'w1', counter, isTagsCounter, links: [{ anchor, rangeM }] };
    return joiner.join(sighting, atMs)[0]?.seq;
  });
}

it.each([false, true])("joins by time where counters disagree (the tag's own: %s)", (isTags) => {
  expect(
    seqs(
      [
        [0, 'A', 255],
        [8, 'B', 17],
        [100, 'A', 0],
        [104, 'B', 18],
      ],
      isTags,
    ),
  ).toEqual([0, 0, 1, 1]);
});

it("does not join blinks because anchors' own counters happen to match", () => {
  expect(
    seqs([
      [0, 'A', 5],
      [300, 'B', 5],
    ]),
  ).toEqual([0, 1]);
});

it('does not slip by a blink when an anchor misses one', () => {
  expect(
    seqs([
      [5, 'B'],
      [100, 'A'],
      [105, 'B'],
      [200, 'A'],
      [205, 'B'],
    ]),
  ).toEqual([0, 1, 1, 2, 2]);
});

it("follows the tag's counter when a port delivers late", () => {
  expect(
    seqs(
      [
        [0, 'A', 255],
        [100, 'A', 0],
        [130, 'B', 255],
        [131, 'B', 0],
      ],
      true,
    ),
  ).toEqual([0, 1, 0, 1]);
});

it('drops a duplicate, but not the next lap or a stuck counter with a new range', () => {
  expect(
    seqs(
      [
        [0, 'A', 9],
        [20, 'A', 9],
        [100, 'A', 9, 1.1],
        [25_600, 'A', 9],
      ],
      true,
    ),
  ).toEqual([0, undefined, 1, 2]);
});

it('gives one time to a blink, a later one to each read with it, and follows a clock set back', () => {
  const joiner = new BlinkJoiner();
  const timeMs = (anchor: string, nowMs: number, watch = 'w1') =>
    joiner.join({ watch, links: [{ anchor, rangeM: 1 }] }, nowMs)[0]!.timeMs;
  expect([
    timeMs('A', 9000),
    timeMs('A', 9000),
    timeMs('B', 9020),
    timeMs('C', 9030, 'w2'),
    timeMs('C', 10),
  ]).toEqual([9000, 9001, 9001, 9030, 10]);
});
