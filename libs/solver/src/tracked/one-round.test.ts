import type { Anchor, Home } from '@hearthwatch/home';
import { describe, expect, it } from 'vitest';
import { buildAnchorMap, solveRound, type Measurement } from '../index.js';

type Kind = 'rangeM' | 'toaNs' | 'aoaDeg';

const placed = (rows: number[][]): Anchor[] =>
  rows.map(([x = 0, y = 0, yawDeg, z = 2.1], index) => ({ id: `A${index}`, x, y, z, yawDeg }));
const CORNERS = [
  [0, 0, 45],
  [5, 0, 135],
  [5, 4, -135],
  [0, 4, -45],
];
const six = placed([...CORNERS, [2, -1, 90], [3, 5, -90]]);
const line = placed([
  [0, 0],
  [5, 0],
  [2, 0],
  [3.5, 0],
]);
const room: Partial<Home> = {
  rooms: [
    {
      id: 'living',
      polygon: [
        [0, 0],
        [5, 0],
        [5, 4],
        [0, 4],
      ],
    },
  ],
};

function measure(
  anchors: Anchor[],
  [x = 0, y = 0, z = 0.95]: number[],
  kinds: Kind[],
): Measurement[] {
  return anchors.map((anchor) => {
    const rangeM = Math.hypot(x - anchor.x, y - anchor.y, z - anchor.z);
    const yawRad = ((anchor.yawDeg ?? 0) * Math.PI) / 180;
    const leftM = (y - anchor.y) * Math.cos(yawRad) - (x - anchor.x) * Math.sin(yawRad);
    const all = {
      rangeM,
      toaNs: 1e9 + rangeM / 0.299792458,
      aoaDeg: (Math.asin(leftM / rangeM) * 180) / Math.PI,
    };
    return { anchor: anchor.id, ...Object.fromEntries(kinds.map((kind) => [kind, all[kind]])) };
  });
}

const solve = (anchors: Anchor[], round: Measurement[], more: Partial<Home> = {}) =>
  solveRound(buildAnchorMap({ id: 'h', timeZone: 'UTC', anchors, ...more }), round);
const near = (x: number, y: number, digits = 2) => ({
  x: expect.closeTo(x, digits),
  y: expect.closeTo(y, digits),
});

it.each<Kind[]>([
  ['rangeM'],
  ['toaNs'],
  ['aoaDeg'],
  ['rangeM', 'aoaDeg'],
  ['toaNs', 'aoaDeg'],
  ['rangeM', 'toaNs', 'aoaDeg'],
])('solves an exact round of %s %s %s, on the centre lines too', (...kinds) => {
  const anchors = placed(CORNERS);
  for (const [x, y] of [
    [1.2, 3.1],
    [2.5, 1],
    [2.5, 2],
  ] as const) {
    expect(solve(anchors, measure(anchors, [x, y], kinds), room)).toMatchObject({
      ...near(x, y),
      room: 'living',
    });
  }
});

describe('one anchor', () => {
  const lone = [{ id: 'A', x: 1, y: 1, z: 0.95, yawDeg: 90, antennaSpacingM: 0.0231 }];

  it('gives a position from its range and phase, less their offsets', () => {
    const round = [{ anchor: 'A', rangeM: 2.5, pdoaRad: Math.PI / 2 + 2 - 2 * Math.PI }];
    expect(solve([{ ...lone[0]!, rangeOffsetM: 0.5, phaseOffsetRad: 2 }], round)).toMatchObject(
      near(0, 2.732),
    );
  });

  it('owns up to a steep angle whose sign may have flipped', () => {
    const fix = solve(
      [{ ...lone[0]!, antennaSpacingM: 0.0208 }],
      [{ anchor: 'A', rangeM: 2, aoaDeg: 70 }],
    );
    expect(fix?.x).toBeCloseTo(-0.88, 1);
    expect(fix?.accuracyM).toBeGreaterThan(3.7);
  });

  it.each([{ rangeM: 2 }, { aoaDeg: 10 }, { toaNs: 5, aoaDeg: 10 }, { rangeM: 60, aoaDeg: 0 }, {}])(
    'gives none from %o',
    (measured) => {
      expect(solve(lone, [{ anchor: 'A', ...measured }])).toBeUndefined();
    },
  );
});

describe.each([2, 3, 4])('%i anchors on one line', (count) => {
  const anchors = line.slice(0, count);
  const round = measure(anchors, [1.5, 2], ['rangeM']);

  it('give no position', () => {
    expect(solve(anchors, round)).toBeUndefined();
  });

  it('give one if the rooms rule out the mirror', () => {
    expect(solve(anchors, round, room)).toMatchObject(near(1.5, 2));
  });
});

it('does not let walls choose between the mirrors of two ranges', () => {
  const walls: Home['walls'] = [1, 1.4].map((y) => ({ from: [-9, y], to: [9, y] }));
  const anchors = line.slice(0, 2);
  const round = measure(anchors, [1.5, 3], ['rangeM']).map((m) => ({
    ...m,
    rxPowerDbm: -80,
    fpPowerDbm: -82,
  }));
  expect(solve(anchors, round, { walls })).toBeUndefined();
});

it.each<Kind>(['rangeM', 'toaNs'])('is not moved by one wild %s', (kind) => {
  const round = measure(six, [1.2, 2.9], [kind]);
  for (const wildM of [-30, 10, 40, 300]) {
    round.forEach((sound, index) => {
      const wild = { ...sound, [kind]: sound[kind]! + wildM / (kind === 'toaNs' ? 0.3 : 1) };
      expect(solve(six, round.with(index, wild)), `${wildM} m at ${index}`).toMatchObject(
        near(1.2, 2.9),
      );
    });
  }
});

it('gives no position from three ranges of which one is wild', () => {
  const round = measure(six.slice(0, 3), [1.2, 2.9], ['rangeM']);
  expect(solve(six, round.with(0, { anchor: 'A0', rangeM: 30 }))).toBeUndefined();
});

it('gives the height only where anchors are at two heights', () => {
  const tall = placed([...CORNERS, ...CORNERS.map((row) => [...row, 0.1])]);
  expect(solve(tall, measure(tall, [1, 1.2, 1.9], ['toaNs']))?.z).toBeCloseTo(1.9, 1);
  expect(solve(six, measure(six, [1, 1.2, 0.3], ['rangeM']))?.z).toBe(0.95);
});

it('leans less on a range whose first path is weak, where the plan has no walls', () => {
  const anchors = placed(CORNERS);
  const errorM = (fpPowerDbm: number) => {
    const round = measure(anchors, [2, 2], ['rangeM']).map((m) => ({
      ...m,
      rxPowerDbm: -80,
      fpPowerDbm: -83,
    }));
    const fix = solve(
      anchors,
      round.with(0, { ...round[0]!, rangeM: round[0]!.rangeM! + 0.5, fpPowerDbm }),
    )!;
    return Math.hypot(fix.x - 2, fix.y - 2);
  };
  expect(errorM(-91)).toBeLessThan(errorM(-83) / 3);
});

it('solves three exact ranges anywhere in an open room with no plan, beside an anchor too', () => {
  const anchors = [
    [0, 0],
    [5, 0],
    [0, 5],
  ].map(([x = 0, y = 0], id) => ({ id: `A${id}`, x, y, z: 2.1 }));
  const open = buildAnchorMap({ id: 'h', timeZone: 'UTC', watchHeightM: 0.9, anchors });
  for (let index = 0; index < 36; index++) {
    const [x, y] = [0.1 + 0.9 * (index % 6), 0.1 + 0.9 * Math.floor(index / 6)];
    const ranges = anchors.map((at) => ({
      anchor: at.id,
      rangeM: Math.hypot(at.x - x, at.y - y, 1.2),
    }));
    const fix = solveRound(open, ranges);
    expect(Math.hypot(fix!.x - x, fix!.y - y)).toBeLessThan(0.2);
  }
});
