// A flat drawn in centimetres is within every field's own range, and no position would ever fit it.
import { area, distance } from '@hearthwatch/geometry';
import type { Problem } from '@hearthwatch/validation';
import type { Anchor, Floor, Room, Wall, Zone } from './plan.js';

/** Each is above any building that UWB covers, and below what a small flat is in centimetres. */
const HIGHEST_M = 40;
const WIDEST_GAP_M = 100;
const LONGEST_USUAL_WALL_M = 75;
const LARGEST_PLACE_M2 = 10_000;

interface Plan {
  readonly watchHeightM?: number;
  readonly floors?: readonly Floor[];
  readonly anchors: readonly Anchor[];
  readonly walls?: readonly Wall[];
  readonly rooms?: readonly Room[];
  readonly zones?: readonly Zone[];
}

/** The lower median, so that one outbuilding or garden decides nothing. */
function usual(values: readonly number[]): number {
  const finite = values.filter(Number.isFinite).sort((a, b) => a - b);
  return finite[(finite.length - 1) >> 1] ?? 0;
}

function gapsToNearest<T>(items: readonly T[], gap: (a: T, b: T) => number): number[] {
  return items.map((item, index) =>
    Math.min(...items.toSpliced(index, 1).map((other) => gap(item, other))),
  );
}

/** The parts of a plan that cannot be in metres. */
export function scaleProblems(plan: Plan): Problem[] {
  const { watchHeightM = 0, floors = [], anchors, walls = [], rooms = [], zones = [] } = plan;
  const anchorGapsM = gapsToNearest(anchors, (a, b) => distance([a.x, a.y], [b.x, b.y]));
  const storeysM = gapsToNearest(floors, (a, b) => Math.abs(a.elevationM - b.elevationM));
  const areasOf = (places: readonly Zone[]): number[] => places.map(({ polygon }) => area(polygon));
  const measures: [field: string, values: number[], limit: number, saying: string][] = [
    ['anchors', anchors.map(({ z }) => Math.abs(z)), HIGHEST_M, 'hang # m high'],
    ['anchors', anchorGapsM, WIDEST_GAP_M, 'are # m apart'],
    [
      'walls',
      walls.map(({ from, to }) => distance(from, to)),
      LONGEST_USUAL_WALL_M,
      'are # m long',
    ],
    ['rooms', areasOf(rooms), LARGEST_PLACE_M2, 'cover # m² each'],
    ['zones', areasOf(zones), LARGEST_PLACE_M2, 'cover # m² each'],
    ['floors', storeysM, HIGHEST_M, 'are # m apart'],
    ['watchHeightM', [Math.abs(watchHeightM)], HIGHEST_M, 'is # m'],
  ];
  return measures
    .filter(([, values, limit]) => usual(values) > limit)
    .map(([field, values, , saying]) => ({
      field,
      message: `${saying.replace('#', usual(values).toFixed(0))}, which looks like centimetres or millimetres; use metres`,
    }));
}
