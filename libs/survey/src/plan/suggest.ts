import { MOST_ANCHORS, type Anchor, type Home } from '@hearthwatch/home';
import { InputError } from '@hearthwatch/validation';
import { areasOf, cellsOf, stepFor } from './areas.js';
import { APART_M, candidateOf, design } from './design.js';
import { mountsOf, type Mount } from './mounts.js';
import { mapTelling, type OnProgress } from './progress.js';
import { rehearsedErrorM2 } from './rehearsal.js';

const CELLS = 250;
/** Shared among the anchors: a small layout is quick to try, and gains most from other starts. */
const ANCHORS_TRIED = 100;

function named(mounts: readonly Mount[], kept: readonly Anchor[]): Anchor[] {
  const taken = new Set(kept.map(({ id }) => id));
  let number = 0;
  return mounts.map((mount) => {
    while (taken.has(`A${++number}`));
    return { id: `A${number}`, ...mount };
  });
}

function keyOf(mounts: readonly Mount[]): string {
  return mounts
    .map((mount) => JSON.stringify(mount))
    .sort()
    .join();
}

/** Where `count` anchors that measure range and angle should go, besides those `kept`. */
export function suggestAnchors(
  home: Home,
  count: number,
  kept: readonly Anchor[],
  onProgress?: OnProgress,
): Anchor[] {
  if (count + kept.length > MOST_ANCHORS) {
    throw new InputError(`a home has at most ${MOST_ANCHORS} anchors`);
  }
  const areas = areasOf(home);
  const stepM = stepFor(areas, CELLS);
  const cells = areas.flatMap((area) => cellsOf(area, stepM)).filter(({ isInside }) => isInside);
  const candidates = mapTelling(mountsOf(home, areas), [0, 0.3], onProgress, (mount) =>
    candidateOf(home, mount, cells),
  );
  const fixed = kept.map((anchor) => candidateOf(home, anchor, cells));
  const stride = Math.ceil((candidates.length * (count + kept.length)) / ANCHORS_TRIED);
  const firsts = candidates.filter((_, index) => index % stride === 0);
  const designs = mapTelling(firsts, [0.3, 0.6], onProgress, (first) =>
    design({ home, count, fixed, candidates }, first),
  );
  const complete = designs.filter((mounts) => mounts.length === count);
  const distinct = new Map(complete.map((mounts) => [keyOf(mounts), named(mounts, kept)]));
  const layouts = [...distinct.values()];
  const errorsM2 = mapTelling(layouts, [0.6, 1], onProgress, (added) =>
    rehearsedErrorM2({ ...home, anchors: [...kept, ...added] }, cells),
  );
  const best = layouts[errorsM2.indexOf(Math.min(...errorsM2))];
  if (best) return best;
  const most = Math.max(0, ...designs.map(({ length }) => length));
  throw new InputError(
    `the walls have room for only ${most} more anchors, ${APART_M} m apart and inside a room`,
  );
}
