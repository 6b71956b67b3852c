// Flags an anchor whose measurements no longer fit where the home says it is. A link's bias stays
// while the wearer stays, so the evidence is counted in places, never in rounds: hours in one chair
// are one place.
import { median } from '../statistics.js';
import type { Residual } from './agreement.js';
import type { Peak } from './fit.js';
import { leverageOf } from './leverage.js';

const PLACES_KEPT = 24;
const ROW = 4;
export const SAME_PLACE_M = 0.5;
const LEAST_PLACES = 8;
/** A link that is known worse than this could hide a move or fake one. */
const WIDEST_SIGMA_M = 0.3;
const MOVED_M = 0.3;
const MOVED_SIGMAS = 2;
/** About 12° of yaw for antennas 0.45 wavelengths apart. */
const TURNED_RAD = 0.6;
/** Of the places, this share must be off; phases all to one side. */
const MAJORITY = 0.7;
/** A moved anchor drags the fixes, and so its neighbours' residuals, by less than its own. */
const SHARE_OF_WORST = 0.85;
/** A suspicion holds until the evidence falls to this share of what raised it. */
const CLEARED_SHARE = 0.4;

export interface AnchorHealth {
  readonly anchor: string;
  /** Solved rounds that the anchor took part in. */
  readonly rounds: number;
  /** Measured less expected: the median over recent places, once there is one. */
  readonly rangeResidualM?: number;
  readonly phaseResidualRad?: number;
  readonly suspect?: 'moved' | 'turned';
}

type Suspicion = AnchorHealth['suspect'];

export interface Place {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** The latest residual at each of the most recent places. */
class ByPlace {
  /** x, y, z and the residual of each, oldest first. Flat, since every round scans it. */
  private readonly rows: number[] = [];

  get values(): number[] {
    return this.rows.filter((_, index) => index % ROW === ROW - 1);
  }

  note({ x, y, z }: Place, value: number): void {
    const { rows } = this;
    let gone = 0;
    for (; gone < rows.length; gone += ROW) {
      const dx = (rows[gone] ?? 0) - x;
      const dy = (rows[gone + 1] ?? 0) - y;
      // Heights are weighed lightly: they are there to tell floors apart.
      const dz = ((rows[gone + 2] ?? 0) - z) / 4;
      if (dx * dx + dy * dy + dz * dz < SAME_PLACE_M ** 2) break;
    }
    if (gone === ROW * PLACES_KEPT) gone = 0;
    let at = gone;
    for (; at < rows.length - ROW; at++) rows[at] = rows[at + ROW] ?? 0;
    rows[at] = x;
    rows[at + 1] = y;
    rows[at + 2] = z;
    rows[at + 3] = value;
  }

  /** The size that most places reach; 0 until there are enough. */
  mostReach(sizeOf: (value: number) => number): number {
    const sizes = new Float64Array(this.values.map(sizeOf)).sort();
    if (sizes.length < LEAST_PLACES) return 0;
    return sizes.at(-Math.ceil(MAJORITY * sizes.length)) ?? 0;
  }
}

export class AnchorRecord {
  rounds = 0;
  suspect: Suspicion;
  /** As if the fix had been made without this anchor. */
  readonly ranges = new ByPlace();
  /** The same in their own standard deviations, which is what tells the culprit. */
  readonly surprises = new ByPlace();
  readonly phases = new ByPlace();

  note(place: Place, residual: Residual, peak: Peak): void {
    const { distanceM, sigmaM, phaseRad, phaseSigmaRad } = residual;
    if (!Number.isNaN(distanceM) && sigmaM < WIDEST_SIGMA_M) {
      const shown = 1 - leverageOf(residual, peak);
      this.ranges.note(place, distanceM / shown);
      this.surprises.note(place, distanceM / sigmaM / Math.sqrt(shown));
    }
    if (!Number.isNaN(phaseRad + phaseSigmaRad)) this.phases.note(place, phaseRad);
  }
}

function suspicion(record: AnchorRecord, sigmas: number, worstSigmas: number): Suspicion {
  const { ranges, phases, suspect } = record;
  const movedShare = suspect === 'moved' ? CLEARED_SHARE : 1;
  const isMoved =
    sigmas >= movedShare * Math.max(MOVED_SIGMAS, SHARE_OF_WORST * worstSigmas) &&
    ranges.mostReach(Math.abs) >= movedShare * MOVED_M;
  if (isMoved) return 'moved';
  const limitRad = TURNED_RAD * (suspect === 'turned' ? CLEARED_SHARE : 1);
  const isTurned = [1, -1].some((sign) => phases.mostReach((rad) => sign * rad) >= limitRad);
  return isTurned ? 'turned' : undefined;
}

/** Brings each record's suspicion up to date, and reports it. */
export function judgeAnchors(records: ReadonlyMap<string, AnchorRecord>): AnchorHealth[] {
  const sigmas = [...records.values()].map(({ surprises }) => surprises.mostReach(Math.abs));
  const worstSigmas = Math.max(...sigmas);
  return [...records].map(([anchor, record], index) => {
    record.suspect = suspicion(record, sigmas[index] ?? 0, worstSigmas);
    const { rounds, suspect } = record;
    const [ranges, phases] = [record.ranges.values, record.phases.values];
    return {
      anchor,
      rounds,
      ...(ranges.length > 0 && { rangeResidualM: median(ranges) }),
      ...(phases.length > 0 && { phaseResidualRad: median(phases) }),
      ...(suspect && { suspect }),
    };
  });
}
