import { distance, type Point } from '@hearthwatch/geometry';
import { MOST_ANCHORS, type Anchor, type Home } from '@hearthwatch/home';
import type { AnchorFields } from './columns.js';
import type { Entry } from './listing.js';
import { LookAlikes, tooLike } from './look-alikes.js';

/** Beyond the reach of UWB indoors. Anchors half a metre apart are this far apart in centimetres. */
const FARTHEST_NEIGHBOUR_M = 50;
const OFF_THE_PLAN_M = 2;
/** A height of 2.1 m is 6.9 in feet. */
const HIGHEST_USUAL_M = 4;
const AXES = ['x', 'y', 'z'] as const;

function cornersOf({ rooms = [], walls = [] }: Home): Point[] {
  return [
    ...rooms.flatMap(({ polygon }) => polygon),
    ...walls.flatMap(({ from, to }) => [from, to]),
  ];
}

function isOffThePlan(spot: Point, corners: readonly Point[]): boolean {
  const isBeyond = (axis: 0 | 1, sign: number): boolean =>
    corners.every((corner) => sign * (spot[axis] - corner[axis]) > OFF_THE_PLAN_M);
  return corners.length > 0 && [1, -1].some((sign) => isBeyond(0, sign) || isBeyond(1, sign));
}

/** Catches a wrong unit that no single cell shows. */
function checkPosition(
  entry: Entry<AnchorFields>,
  anchor: Anchor,
  all: readonly Anchor[],
  corners: readonly Point[],
): void {
  const spot: Point = [anchor.x, anchor.y];
  const others = all.filter(({ id }) => id !== anchor.id);
  const known: Point[] = [...others.map(({ x, y }): Point => [x, y]), ...corners];
  const isNear = (point: Point): boolean => distance(spot, point) <= FARTHEST_NEIGHBOUR_M;
  const twin = others.find(
    (other) => other.floor === anchor.floor && AXES.every((axis) => other[axis] === anchor[axis]),
  );
  if (known.length > 0 ? !known.some(isNear) : !isNear([0, 0])) {
    const cause = `is over ${FARTHEST_NEIGHBOUR_M} m from the rest of the home`;
    entry.refuse(
      'id',
      `${cause}; if x and y are not in metres, head them x_cm, y_cm or x_mm, y_mm`,
    );
  } else if (isOffThePlan(spot, corners)) {
    entry.warn(`"${anchor.id}" is outside the home's plan; check the unit and the origin`);
  } else if (anchor.z > HIGHEST_USUAL_M || anchor.z < 0) {
    entry.warn(`"${anchor.id}" is ${anchor.z} m above its floor; check the unit`);
  } else if (twin) {
    entry.warn(`"${anchor.id}" is at the same spot as "${twin.id}"`);
  }
}

/** The home's next anchors, if the entries change any. What a row leaves empty is kept. */
export function planAnchors(
  home: Home,
  entries: ReadonlyMap<string, Entry<AnchorFields>>,
): Anchor[] | undefined {
  const anchors = new Map(home.anchors.map((anchor) => [anchor.id, anchor]));
  const lookAlikes = new LookAlikes([...anchors.keys()]);
  const placed: [Entry<AnchorFields>, Anchor][] = [];
  let isChanged = false;
  for (const [id, entry] of entries) {
    const before = anchors.get(id);
    const twin = before ? undefined : lookAlikes.admit(id);
    const missing = before ? [] : AXES.filter((axis) => !(axis in entry.fields));
    const { floor } = entry.fields;
    if (twin !== undefined) {
      entry.refuse('id', tooLike(twin));
    } else if (missing.length > 0) {
      entry.refuse('id', `is new, so it needs ${missing.map((axis) => `${axis}_m`).join(', ')}`);
    } else if (floor !== undefined && !home.floors?.some((known) => known.id === floor)) {
      entry.refuse('floor', 'is not a floor of this home; add the floor in the console first');
    } else {
      const anchor = { ...before, ...entry.fields } as Anchor;
      anchors.set(id, anchor);
      if (AXES.some((axis) => anchor[axis] !== before?.[axis])) placed.push([entry, anchor]);
      isChanged = entry.note(home.id, before) || isChanged;
    }
  }
  const [all, corners] = [[...anchors.values()], cornersOf(home)];
  // More are refused by the home's own check, and comparing them all would be slow.
  if (all.length <= MOST_ANCHORS) {
    for (const [entry, anchor] of placed) checkPosition(entry, anchor, all, corners);
  }
  return isChanged ? all : undefined;
}
