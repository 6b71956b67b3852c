import { distance, turn, type Point } from './point.js';
import { distanceToSegment, segmentsMeet, type Segment } from './segment.js';

/** Corners in order, either way round. A repeated corner, such as a closing one, is harmless. */
export type Polygon = readonly Point[];

export function edges(polygon: Polygon): Segment[] {
  return polygon
    .map((from, index) => ({ from, to: polygon[(index + 1) % polygon.length] ?? from }))
    .filter(({ from, to }) => distance(from, to) > 0);
}

export function area(polygon: Polygon): number {
  const twice = edges(polygon).reduce((sum, { from, to }) => sum + turn([0, 0], from, to), 0);
  return Math.abs(twice) / 2;
}

/** A point on an edge that two polygons share belongs to exactly one of them. */
export function contains(polygon: Polygon, point: Point): boolean {
  // By index: tracking asks this fifty times a round, and taking a point apart makes an iterator.
  const x = point[0];
  const y = point[1];
  let previous = polygon[polygon.length - 1];
  if (previous === undefined) return false;
  let inside = false;
  for (const corner of polygon) {
    if (corner[1] > y !== previous[1] > y) {
      const slope = (previous[0] - corner[0]) / (previous[1] - corner[1]);
      if (x < corner[0] + slope * (y - corner[1])) inside = !inside;
    }
    previous = corner;
  }
  return inside;
}

/** How far inside the polygon a point is, in metres; negative outside. */
export function depthInside(polygon: Polygon, point: Point): number {
  let previous = polygon.at(-1);
  if (previous === undefined) return -Infinity;
  let nearestM = Infinity;
  for (const corner of polygon) {
    nearestM = Math.min(nearestM, distanceToSegment({ from: previous, to: corner }, point));
    previous = corner;
  }
  return contains(polygon, point) ? nearestM : -nearestM;
}

/** Two edges that meet although they are not neighbours, if there are any. */
export function findSelfCrossing(polygon: Polygon): [Segment, Segment] | undefined {
  const sides = edges(polygon);
  for (const [index, side] of sides.entries()) {
    const strangers = sides.slice(index + 2, index === 0 ? -1 : undefined);
    const met = strangers.find((other) => segmentsMeet(side, other));
    if (met) return [side, met];
  }
  return undefined;
}
