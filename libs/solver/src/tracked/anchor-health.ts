// Flags an anchor whose measurements no longer fit where the home says it is. A link's bias stays
// while the wearer stays, so the evidence is counted in places, never in rounds: hours in one chair
// are one place.
import { median } from '../statistics.js';
import type { Residual } from './agreement.js';
import { ByPlace, type Place } from './by-place.js';
import type { Peak } from './fit.js';
import { leverageOf } from './leverage.js';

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

/** The size that most places reach; 0 until there are enough. */
function mostReach(values: readonly number[], sizeOf: (value: number) => number): number {
  if (values.length < LEAST_PLACES) return 0;
  const sizes = values.map(sizeOf).sort((a, b) => a - b);
  return sizes.at(-Math.ceil(MAJORITY * sizes.length)) ?? 0;
}

export class AnchorRecord {
  rounds = 0;
  suspect: Suspicion;
  /**
   * The residual as if the fix had been made without this anchor, and the same in its own standard
   * deviations, which is what tells the culprit.
   */
  readonly ranges = new ByPlace();
  readonly phases = new ByPlace();

  note(place: Place, residual: Residual, peak: Peak): void {
    const { distanceM, sigmaM, phaseRad, phaseSigmaRad } = residual;
    if (!Number.isNaN(distanceM) && sigmaM < WIDEST_SIGMA_M) {
      const shown = 1 - leverageOf(residual, peak);
      this.ranges.note(place, distanceM / shown, distanceM / sigmaM / Math.sqrt(shown));
    }
    if (!Number.isNaN(phaseRad + phaseSigmaRad)) this.phases.note(place, phaseRad);
  }
}

function suspicion(record: AnchorRecord, sigmas: number, worstSigmas: number): Suspicion {
  const { ranges, phases, suspect } = record;
  const movedShare = suspect === 'moved' ? CLEARED_SHARE : 1;
  const isMoved =
    sigmas >= movedShare * Math.max(MOVED_SIGMAS, SHARE_OF_WORST * worstSigmas) &&
    mostReach(ranges.residuals, Math.abs) >= movedShare * MOVED_M;
  if (isMoved) return 'moved';
  const limitRad = TURNED_RAD * (suspect === 'turned' ? CLEARED_SHARE : 1);
  const isTurned = [1, -1].some(
    (sign) => mostReach(phases.residuals, (rad) => sign * rad) >= limitRad,
  );
  return isTurned ? 'turned' : undefined;
}

/** Brings each record's suspicion up to date, and reports it. */
export function judgeAnchors(records: ReadonlyMap<string, AnchorRecord>): AnchorHealth[] {
  const sigmas = [...records.values()].map(({ ranges }) => mostReach(ranges.sigmas, Math.abs));
  const worstSigmas = Math.max(...sigmas);
  return [...records].map(([anchor, record], index) => {
    record.suspect = suspicion(record, sigmas[index] ?? 0, worstSigmas);
    const { rounds, suspect } = record;
    const [ranges, phases] = [record.ranges.residuals, record.phases.residuals];
    return {
      anchor,
      rounds,
      ...(ranges.length > 0 && { rangeResidualM: median(ranges) }),
      ...(phases.length > 0 && { phaseResidualRad: median(phases) }),
      ...(suspect && { suspect }),
    };
  });
}
