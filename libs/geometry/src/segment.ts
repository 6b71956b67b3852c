import { distance, turn, type Point } from './point.js';

export interface Segment {
  readonly from: Point;
  readonly to: Point;
}

export function nearestOnSegment({ from, to }: Segment, point: Point): Point {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const lengthSquared = dx * dx + dy * dy;
  if (lengthSquared === 0) return from;
  const along = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / lengthSquared;
  const share = Math.min(1, Math.max(0, along));
  return [from[0] + share * dx, from[1] + share * dy];
}

export function distanceToSegment(segment: Segment, point: Point): number {
  return distance(nearestOnSegment(segment, point), point);
}

/** Whether each segment passes from one side of the other to its far side; touching is not enough. */
export function segmentsCross(a: Segment, b: Segment): boolean {
  return (
    turn(a.from, a.to, b.from) * turn(a.from, a.to, b.to) < 0 &&
    turn(b.from, b.to, a.from) * turn(b.from, b.to, a.to) < 0
  );
}

const TOUCHING_M = 1e-9;

function gapM(axis: 0 | 1, low: Segment, high: Segment): number {
  return Math.min(high.from[axis], high.to[axis]) - Math.max(low.from[axis], low.to[axis]);
}

function isApartAlong(axis: 0 | 1, a: Segment, b: Segment): boolean {
  return gapM(axis, a, b) > TOUCHING_M || gapM(axis, b, a) > TOUCHING_M;
}

/** Whether the segments have any point in common. */
export function segmentsMeet(a: Segment, b: Segment): boolean {
  if (isApartAlong(0, a, b) || isApartAlong(1, a, b)) return false;
  return (
    segmentsCross(a, b) ||
    distanceToSegment(a, b.from) < TOUCHING_M ||
    distanceToSegment(a, b.to) < TOUCHING_M ||
    distanceToSegment(b, a.from) < TOUCHING_M ||
    distanceToSegment(b, a.to) < TOUCHING_M
  );
}
