// What the plan puts between an anchor and a spot. A slab of thickness t and relative permittivity
// ε, met at incidence i, adds t·(√(ε − sin² i) − cos i). A wall fades in over its own thickness and
// round its ends, so that the likelihood has no steps.
import type { MapAnchor } from '../anchor-map.js';
import { viewpoint, type Barrier } from './barrier.js';
import type { State } from './normal-equations.js';

/** The radius of the first Fresnel zone of a 4 m link at 6.5 GHz. */
const EDGE_WIDTH_M = 0.2;
const SECTORS = 64;

export class Obstruction {
  slantM = 0;
  /** Fractional near an edge. */
  walls = 0;
  delayM = 0;
  /** The doubt in the delay, apart from that in the walls' material. */
  doubtM2 = 0;
}

export function ramp(value: number): number {
  return value < 0 ? 0 : value > 1 ? 1 : value;
}

/** Rises with the bearing, from 0 to SECTORS, without a call to atan2. */
function sectorOf(dx: number, dy: number): number {
  const slope = dy / (Math.abs(dx) + Math.abs(dy) || 1);
  return ((dx < 0 ? 3 - slope : 1 + slope) * (SECTORS / 4)) & (SECTORS - 1);
}

/** A wall as seen from the anchor, which is the origin; the normal points away from it. */
const NORMAL_X = 0;
const NORMAL_Y = 1;
const AWAY_M = 2;
/** Along the wall, to the left of the foot of the normal. */
const START_M = 3;
const END_M = 4;
const THICKNESS_M = 5;
const PERMITTIVITY = 6;
const FIELDS = 7;

function rowOf(barrier: Barrier, x: number, y: number): number[] {
  const { unitX, unitY, lengthM, thicknessM, permittivity } = barrier;
  const acrossM = barrier.acrossM(x, y);
  const side = acrossM > 0 ? 1 : -1;
  const startM = side > 0 ? -barrier.alongM(x, y) : barrier.alongM(x, y) - lengthM;
  return [
    side * unitY,
    -side * unitX,
    side * acrossM,
    startM,
    startM + lengthM,
    thicknessM,
    permittivity,
  ];
}

function sectorAt(normalX: number, normalY: number, aheadM: number, leftM: number): number {
  return sectorOf(aheadM * normalX - leftM * normalY, aheadM * normalY + leftM * normalX);
}

/** The sectors that the corners of a wall's faded outline span. */
function hiddenBy(row: readonly number[]): number[] {
  const [normalX = 0, normalY = 0, awayM = 0, startM = 0, endM = 0, thicknessM = 0] = row;
  const nearM = awayM - thicknessM / 2;
  const [rightM, leftM] = [startM - EDGE_WIDTH_M / 2, endM + EDGE_WIDTH_M / 2];
  const first = sectorAt(normalX, normalY, rightM < 0 ? nearM : awayM, rightM);
  const last = sectorAt(normalX, normalY, leftM > 0 ? nearM : awayM, leftM);
  const more = nearM > 0 ? (last - first) & (SECTORS - 1) : SECTORS - 1;
  const hidden: number[] = [];
  for (let step = 0; step <= more; step++) hidden.push((first + step) & (SECTORS - 1));
  return hidden;
}

/** One anchor's view of its floor, with the walls sorted by the bearings that they can hide. */
export class Sight {
  private readonly x: number;
  private readonly y: number;
  /**
   * Where each sector's list begins; the lists, which say where each wall's row begins; and the
   * rows. They share an array since, with thousands of homes, reaching one is most of the cost.
   */
  private readonly table: Float32Array;

  constructor(anchor: MapAnchor, barriers: readonly Barrier[]) {
    [this.x, this.y] = viewpoint(anchor, barriers);
    const rows = barriers.map((barrier) => rowOf(barrier, this.x, this.y));
    const hidden = rows.map(hiddenBy);
    const rowsAt = hidden.reduce((at, sectors) => at + sectors.length, SECTORS + 1);
    const table = (this.table = new Float32Array(rowsAt + FIELDS * rows.length));
    // Each sector's mark is first moved to the end of its list, which is then filled backwards.
    for (const sectors of hidden) for (const one of sectors) table[one] = (table[one] ?? 0) + 1;
    for (let sector = 0, end = SECTORS + 1; sector <= SECTORS; sector++) {
      table[sector] = end += table[sector] ?? 0;
    }
    for (let index = rows.length - 1; index >= 0; index--) {
      table.set(rows[index] ?? [], rowsAt + FIELDS * index);
      for (const sector of hidden[index] ?? []) {
        table[(table[sector] = (table[sector] ?? 0) - 1)] = rowsAt + FIELDS * index;
      }
    }
  }

  /** Reads the path's `slantM`, and fills in the rest of it. */
  trace(spot: State, into: Obstruction): void {
    const { table } = this;
    const dx = spot[0] - this.x;
    const dy = spot[1] - this.y;
    const sector = sectorOf(dx, dy);
    let walls = 0;
    let delayM = 0;
    let doubtM2 = 0;
    for (let i = (table[sector] ?? 0) | 0, end = table[sector + 1] ?? 0; i < end; i++) {
      const at = (table[i] ?? 0) | 0;
      const normalX = table[at + NORMAL_X] ?? 0;
      const normalY = table[at + NORMAL_Y] ?? 0;
      const awayM = table[at + AWAY_M] ?? 0;
      const thicknessM = table[at + THICKNESS_M] ?? 0;
      const aheadM = dx * normalX + dy * normalY;
      const beyondM = aheadM - awayM;
      if (2 * beyondM < -thicknessM) continue;
      const leftM = (dy * normalX - dx * normalY) * (beyondM > 0 ? awayM / aheadM : 1);
      const covered =
        ramp(0.5 + (leftM - (table[at + START_M] ?? 0)) * (1 / EDGE_WIDTH_M)) -
        ramp(0.5 + (leftM - (table[at + END_M] ?? 0)) * (1 / EDGE_WIDTH_M));
      if (covered <= 0) continue;
      const crossed = 2 * beyondM > thicknessM ? covered : covered * (0.5 + beyondM / thicknessM);
      const cosine = ramp(aheadM / into.slantM);
      const permittivity = table[at + PERMITTIVITY] ?? 1;
      const slabM = thicknessM * (Math.sqrt(permittivity - 1 + cosine * cosine) - cosine);
      walls += crossed;
      delayM += crossed * slabM;
      doubtM2 += crossed * (1 - crossed) * slabM * slabM;
    }
    into.walls = walls;
    into.delayM = delayM;
    into.doubtM2 = doubtM2;
  }
}
