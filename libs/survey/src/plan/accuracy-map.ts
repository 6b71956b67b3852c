import { distance, nearestOnSegment, turn, type Point } from '@hearthwatch/geometry';
import { onFloor, type Home } from '@hearthwatch/home';
import {
  buildAnchorMap,
  expectedAccuracy,
  median,
  type ExpectedLink,
  type AnchorMap,
  type PlanSpot,
} from '@hearthwatch/solver';
import { areasOf, cellsOf, stepFor, type Area, type Cell } from './areas.js';
import { hearingChance } from './hearing.js';
import { mapTelling, type OnProgress } from './progress.js';

/** With a wider radius, the bed cannot be told from the floor beside it, nor a room from the next. */
export const BLIND_M = 1;
const CELLS = 2500;
const IN_LINE_M = 0.3;

export type Distances = 'ranges' | 'arrivals';

export interface AreaAccuracy {
  readonly area: Area;
  /** `accuracyM` is the expected 95% radius; infinite where no position is expected. */
  readonly cells: readonly (Cell & { readonly accuracyM: number })[];
  readonly medianM: number;
  readonly worstM: number;
  readonly blindShare: number;
}

export function isHeard(link: ExpectedLink): boolean {
  return hearingChance(link) > 0.5;
}

/** Rooms are often drawn to the middle of their walls, where no watch can be. */
function clearOfWalls(map: AnchorMap, { x, y, floor }: Cell): PlanSpot {
  for (const wall of onFloor(map, map.walls, floor)) {
    const nearest = nearestOnSegment(wall, [x, y]);
    const stretch = wall.thicknessM / 2 / distance(nearest, [x, y]);
    if (stretch <= 1 || !Number.isFinite(stretch)) continue;
    x = nearest[0] + stretch * (x - nearest[0]);
    y = nearest[1] + stretch * (y - nearest[1]);
  }
  return { x, y, floor };
}

/** Distances from anchors on one line fit two places alike, which a local bound does not see. */
export function isMirrored({ anchors }: Home): boolean {
  if (anchors.some(({ yawDeg }) => yawDeg !== undefined)) return false;
  const points = anchors.map(({ x, y }): Point => [x, y]);
  const farthestFrom = (from: Point): Point =>
    points.reduce(
      (far, point) => (distance(from, point) > distance(from, far) ? point : far),
      from,
    );
  const start = farthestFrom(points[0] ?? [0, 0]);
  const end = farthestFrom(start);
  return points.every(
    (point) => Math.abs(turn(start, end, point)) <= IN_LINE_M * distance(start, end),
  );
}

/** The floor is that of `extent`, which may have had other anchors. */
export function accuracyMap(
  home: Home,
  distances: Distances = 'ranges',
  extent = home,
  onProgress?: OnProgress,
): AreaAccuracy[] {
  const map = buildAnchorMap(home);
  const hasMirror = isMirrored(home);
  const accuracyAt = (cell: Cell): number => {
    if (hasMirror) return Infinity;
    const { accuracyM } = expectedAccuracy(map, clearOfWalls(map, cell), distances, isHeard);
    return Number.isNaN(accuracyM) ? Infinity : accuracyM;
  };
  const areas = areasOf(extent);
  const stepM = stepFor(areas, CELLS);
  return areas.map((area, index) => {
    const part = [index / areas.length, (index + 1) / areas.length] as const;
    const cells = mapTelling(cellsOf(area, stepM), part, onProgress, (cell) => ({
      ...cell,
      accuracyM: accuracyAt(cell),
    }));
    const radiiM = cells.filter(({ isInside }) => isInside).map(({ accuracyM }) => accuracyM);
    return {
      area,
      cells,
      medianM: median(radiiM),
      worstM: Math.max(...radiiM),
      blindShare: radiiM.filter((radiusM) => radiusM > BLIND_M).length / radiiM.length,
    };
  });
}
