import { create } from '@bufbuild/protobuf';
import { PositionSchema } from '@hearthwatch/events';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pack, unpack } from './piece.js';
import {
  inTrackOrder,
  LARGEST_PACKED,
  storedPosition,
  utcDayStartMs,
  withoutRepeats,
  type StoredPosition,
} from './stored-position.js';
import { appended, merged, type TrackChange } from './track-change.js';

const SEEDED = { seed: 20_261_220, numRuns: 100 };
const MIDNIGHT_MS = Date.UTC(2026, 2, 7);

const whole = fc.integer({ min: -LARGEST_PACKED, max: LARGEST_PACKED });
const metres = fc.oneof(fc.integer({ min: -9000, max: 9000 }), whole).map((mm) => mm / 1000);
const name = fc.oneof(fc.constantFrom('', 'hall'), fc.string({ unit: 'grapheme', maxLength: 40 }));

function positionsAt(timeMs: fc.Arbitrary<number>, seq: fc.Arbitrary<number>) {
  const position = fc.record(
    {
      ...{ timeMs, seq, receivedAtMs: timeMs, x: metres, y: metres, z: metres, accuracyM: metres },
      deviceTimeMs: fc.option(
        fc.oneof(
          timeMs,
          fc.double({ noNaN: true }).map((ms) => ms + 0),
        ),
      ),
      home: name,
      room: fc.option(name),
      floor: fc.option(name),
    },
    { noNullPrototype: true },
  );
  return fc.array<StoredPosition>(position, { maxLength: 80, size: 'max' });
}

/** Few enough keys to collide, on both sides of a midnight. */
const crowded = positionsAt(
  fc.integer({ min: MIDNIGHT_MS - 40, max: MIDNIGHT_MS + 40 }),
  fc.nat(2),
);
const unpackAll = (pieces: Uint8Array[]) => pieces.flatMap((bytes) => unpack(bytes));

describe('a piece', () => {
  it('gives back every field of every position', () => {
    const anywhere = positionsAt(whole, fc.integer({ min: 0, max: 0xffff_ffff }));
    fc.assert(
      fc.property(fc.oneof(crowded, anywhere), (given) => {
        const positions = withoutRepeats(given);
        expect(unpackAll(pack(positions).map((piece) => piece.bytes()))).toEqual(positions);
      }),
      SEEDED,
    );
  });

  it('holds an event to the millimetre, and refuses one that is not a number', () => {
    const coordinate = fc.double({ min: -1e5, max: 1e5, noNaN: true });
    fc.assert(
      fc.property(coordinate, coordinate, (x, y) => {
        const [piece] = pack([storedPosition(create(PositionSchema, { x, y }))]);
        const [stored] = unpack(piece!.bytes());
        expect(Math.hypot(stored!.x - x, stored!.y - y)).toBeLessThan(0.00071);
      }),
      SEEDED,
    );
    for (const y of [NaN, Infinity, 1e300]) {
      expect(() => storedPosition(create(PositionSchema, { y }))).toThrow("position's y");
    }
  });

  // Stored data has to open in every later release: these bytes never change.
  it('keeps its format', () => {
    const first = {
      timeMs: 1000,
      seq: 7,
      receivedAtMs: 1020,
      deviceTimeMs: 1000,
      home: 'h',
      room: 'wc',
      floor: null,
      x: 0.001,
      y: -0.002,
      z: 0.1,
      accuracyM: 0,
    };
    const later = (n: number) => ({
      ...first,
      seq: 7 + n,
      timeMs: 1000 + 50 * n,
      receivedAtMs: 1020 + 50 * n,
      deviceTimeMs: 1000 + 50 * n,
    });
    const positions = [first, later(1), later(2), { ...later(3), room: null, deviceTimeMs: null }];
    const hex = '01 bf d00f 0e 28 02 03 c801 0b 0268 047763 00  03 64 02  00  80 22 01';
    const bytes = Buffer.from(hex.replaceAll(' ', ''), 'hex');
    expect(pack(positions).map((piece) => piece.bytes())).toEqual([bytes]);
    expect(unpack(bytes)).toEqual(positions);
    expect(() => unpack(bytes.subarray(0, 14))).toThrow('cut short');
    expect(() => unpack(Uint8Array.of(2, 0))).toThrow('unknown format 2');
  });
});

it('keeps the first of each position once, in pieces that never overlap, however they arrive', () => {
  const batches = fc.array(fc.tuple(crowded, fc.boolean()), { maxLength: 5 });
  fc.assert(
    fc.property(batches, (given) => {
      const sealed = new Map<string, Uint8Array>();
      const inOrder = () =>
        [...sealed.values()].sort((a, b) => inTrackOrder(unpack(a)[0]!, unpack(b)[0]!));
      let tail = Buffer.alloc(0);
      let last: TrackChange | undefined;
      const sent: StoredPosition[] = [];
      for (const [positions, oneByOne] of given.filter(([{ length }]) => length > 0)) {
        const onTime = withoutRepeats(positions).map((one) => [
          { ...one, receivedAtMs: one.timeMs },
        ]);
        for (const batch of oneByOne ? onTime : [positions]) {
          const spot = last?.spot ?? batch[0]!;
          last =
            (last && appended(last, batch)) ?? merged({ spot, tail, pieces: inOrder() }, batch);
          const added = last.tail?.bytes(last.keptBytes) ?? Buffer.alloc(0);
          tail = Buffer.concat(last.keptBytes > 0 ? [tail, added] : [added]);
          for (const piece of last.pieces)
            sealed.set(`${piece.first.timeMs}/${piece.first.seq}`, piece.bytes());
          sent.push(...batch);
        }
      }
      expect(unpackAll([...inOrder(), tail])).toEqual(withoutRepeats(sent));
      for (const piece of sealed.values()) {
        expect(new Set(unpack(piece).map(({ timeMs }) => utcDayStartMs(timeMs))).size).toBe(1);
      }
      const liveMs = ({ timeMs, receivedAtMs }: TrackChange['spot']) =>
        Math.min(timeMs, receivedAtMs);
      expect(last ? liveMs(last.spot) : -Infinity).toBe(Math.max(...sent.map(liveMs)));
    }),
    { ...SEEDED, numRuns: 40 },
  );
});
