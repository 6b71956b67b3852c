import { describeProblems } from '@hearthwatch/validation';
import { describe, expect, it } from 'vitest';
import { parseHome, parseNewHome } from './home.js';

const corners = (json: string) => JSON.parse(json);
const anchor = { id: 'A1', x: 0, y: 0, z: 2 };
const room = { id: 'hall', polygon: corners('[[0,0],[2,0],[2,2],[0,2]]') };
const rule = { id: 'r', kind: 'presence', place: 'hall' };
const least = { id: 'flat-1', timeZone: 'Europe/London', anchors: [anchor] };

describe('a home document', () => {
  it('needs only an id, a time zone and anchors, and gains nothing in parsing', () => {
    expect(parseHome(least)).toEqual({ ok: true, value: least });
  });

  it.each([
    [{ timeZone: undefined }, 'timeZone: is required'],
    [{ timeZone: 'Mars/Olympus' }, 'timeZone: is not a known time zone'],
    [{ id: 'a/b' }, 'id: must be 1 to 64'],
    [{ anchors: [{ ...anchor, x: NaN }] }, 'anchors[0].x: must be a finite number'],
    [{ anchors: [{ ...anchor, x: 4200 }] }, 'anchors[0].x: must be in metres'],
    [{ anchors: [{ ...anchor, yaw: 90 }] }, 'anchors[0].yaw: is not a known field'],
    [{ anchors: [anchor, anchor] }, 'anchors[1].id: "A1" is used twice'],
    [{ rooms: [room], zones: [room] }, 'zones[0].id: "hall" is used twice'],
    [{ rooms: [{ ...room, polygon: corners('[[0,0],[2,2],[2,0],[0,2]]') }] }, 'crosses itself'],
    [{ rooms: [{ ...room, polygon: corners('[[0,0],[1,1],[2,2]]') }] }, 'encloses no area'],
    [{ walls: [{ from: [1, 1], to: [1, 1] }] }, 'walls[0].to: is the same as from'],
    [{ residents: ['a', 'b'].map((id) => ({ id, watch: 'w' })) }, 'residents[1].watch: "w" is'],
    [{ rules: [rule] }, 'rules[0].place: "hall" is not a room or zone'],
    [{ rooms: [room], rules: [{ ...rule, window: { from: '9pm', to: '06:00' } }] }, 'window.from'],
  ])('refuses %j', (changes, message) => {
    const result = parseHome({ ...least, ...changes });
    expect(result.ok ? '' : describeProblems(result.problems)).toContain(message);
  });
});

function refusalOf(changes: object): string {
  const result = parseNewHome({ ...least, ...changes });
  return result.ok ? '' : describeProblems(result.problems);
}

describe('a limit', () => {
  it.each(
    Object.entries({
      floors: 16,
      anchors: 256,
      walls: 2000,
      rooms: 200,
      zones: 200,
      residents: 1000,
      rules: 200,
    }),
  )('on %s is %i, and is told before any item is looked at', (list, most) => {
    expect(refusalOf({ [list]: Array(most + 1).fill({}) })).toBe(
      `${list}: has ${most + 1} items, over the limit of ${most}`,
    );
    expect(refusalOf({ [list]: Array(most).fill({}) })).not.toContain('limit');
  });

  it('on corners is 100', () => {
    const round = (length: number) => {
      const turns = Array.from({ length }, (_, index) => (2 * Math.PI * index) / length);
      return { rooms: [{ id: 'r', polygon: turns.map((rad) => [Math.cos(rad), Math.sin(rad)]) }] };
    };
    expect(refusalOf(round(100))).toBe('');
    expect(refusalOf(round(101))).toBe('rooms[0].polygon: has 101 items, over the limit of 100');
  });
});

describe('a plan that is not in metres', () => {
  const parts = (scale: number) => {
    const polygon = room.polygon.map((corner: number[]) => corner.map((value) => value * scale));
    return {
      'anchor heights': { anchors: [{ ...anchor, z: 2 * scale }] },
      'anchor places': { anchors: [anchor, { ...anchor, id: 'A2', x: 3 * scale }] },
      walls: { walls: [{ from: [0, 0], to: [0, 2 * scale] }] },
      rooms: { rooms: [{ ...room, polygon }] },
      zones: { zones: [{ ...room, polygon }] },
      floors: { floors: [0, 1].map((id) => ({ id: `f${id}`, elevationM: 2.7 * id * scale })) },
      'the watch’s height': { watchHeightM: 0.9 * scale },
    };
  };

  it.each(Object.keys(parts(1)) as (keyof ReturnType<typeof parts>)[])(
    'is noticed by %s alone',
    (part) => {
      expect(refusalOf(parts(1)[part])).toBe('');
      expect(refusalOf(parts(100)[part])).toContain('centimetres');
      expect(refusalOf(parts(1000)[part])).toContain('millimetres');
    },
  );

  it('still loads once it is stored', () => {
    expect(parseHome({ ...least, ...parts(100).rooms }).ok).toBe(true);
  });

  it('is not seen in a long building on a hill, with an outhouse', () => {
    const anchors = [0, 30, 60, 90, 120, 400].map((x) => ({ ...anchor, id: `A${x}`, x }));
    const floors = [300, 303].map((elevationM) => ({ id: `f${elevationM}`, elevationM }));
    expect(refusalOf({ anchors, floors })).toBe('');
  });
});
