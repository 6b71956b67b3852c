// Chooses among a round's peaks, or declines to, and says how sure the choice is.
import { radius95M } from '../statistics.js';
import { agreementAt, type Agreement } from './agreement.js';
import { covarianceOf, type Peak } from './fit.js';
import { X, Y } from './normal-equations.js';
import { priorWeight, weigh, type Hypothesis } from './posterior.js';
import type { Whence } from './prior.js';
import type { Reading } from './readings.js';
import { ramp } from './sight.js';
import { isOnStairs } from './site.js';

/** A peak with less than e⁻⁶ of the best one's mass is not worth sampling. */
const NEGLIGIBLE_COST = 6;
const FULLY_TRUSTED_SPARE = 2;
const SAME_PEAK_SIGMAS = 1.5;
/** Hypotheses nearer than this are averaged; farther ones are rivals. */
const SAME_PLACE_M = 1.2;
/** The chosen place must hold this much of the belief. */
const DECISIVE_SHARE = 0.85;
/** A steep angle from a lone anchor may always be flipped, and a radius up to twice as wide says so. */
const LONE_ANCHOR_SHARE = 0.5;
const UNCOVERED_SHARE = 0.05;
/** Heavy tails put the 95% radius beyond a Gaussian's. */
const TAIL_FACTOR = 1.05;
/** A fix farther than this from every anchor that heard the watch is an artefact. */
export const REACH_M = 20;
/** A wider radius spans several rooms, and its centre would name one of them by chance. */
const WIDEST_ACCURACY_M = 5;

export interface Verdict extends Agreement {
  readonly peak: Peak;
  readonly x: number;
  readonly y: number;
  readonly accuracyM: number;
  /** Another place is likely enough to have widened the radius. */
  readonly isContested: boolean;
}

function isSamePeak(a: Peak, b: Peak): boolean {
  const dx = b.state[X] - a.state[X];
  const dy = b.state[Y] - a.state[Y];
  const [xx, xy, yy] = [covarianceOf(a, X, X), covarianceOf(a, X, Y), covarianceOf(a, Y, Y)];
  const sigmas2 = (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / (xx * yy - xy * xy);
  return a.problem === b.problem && sigmas2 < SAME_PEAK_SIGMAS ** 2;
}

/**
 * How far the measurements may choose between peaks. Distances with none to spare fit both mirrors
 * exactly, and all that differs is the model of the walls, which is too rough to decide on.
 */
function trustIn(readings: readonly Reading[]): number {
  if (readings.some(({ phaseRad }) => !Number.isNaN(phaseRad))) return 1;
  const isUntied = readings.every(({ sharedM }) => Number.isNaN(sharedM));
  const unknowns = isUntied && readings.some(({ isArrival }) => isArrival) ? 3 : 2;
  return ramp((readings.length - unknowns) / FULLY_TRUSTED_SPARE);
}

function contenders(peaks: readonly Peak[], trust: number, whence?: Whence): readonly Peak[] {
  if (peaks.length === 1) return peaks;
  const ranked = peaks
    .map((peak) => {
      const prior = priorWeight(peak, peak.state[X], peak.state[Y], whence);
      return { peak, cost: trust * (peak.cost - peak.logVolume) - Math.log(prior) };
    })
    .sort((a, b) => a.cost - b.cost);
  const kept: Peak[] = [];
  for (const { peak, cost } of ranked) {
    if (cost > (ranked[0]?.cost ?? 0) + NEGLIGIBLE_COST) break;
    if (!kept.some((other) => isSamePeak(other, peak))) kept.push(peak);
  }
  return kept;
}

function apartM(a: { x: number; y: number }, b: { x: number; y: number }): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** Halfway up the stairs either floor is right. */
function isSamePlace(a: Hypothesis, b: Hypothesis): boolean {
  const { level } = a.peak.problem;
  const isLevel = level === b.peak.problem.level || isOnStairs(level, a.x, a.y);
  return isLevel && apartM(a, b) < SAME_PLACE_M;
}

/**
 * On an open floor, a peak that needs a wild distance gets no benefit of the doubt. Otherwise the
 * three mirrors of three exact ranges together deny the truth its share. Among walls such a peak
 * is too often the true one.
 */
function logMassAmong(all: readonly Hypothesis[], trust: number): (each: Hypothesis) => number {
  const needsWild = ({ peak }: Hypothesis): boolean =>
    peak.problem.level.barriers.length === 0 && !agreementAt(peak).isSupported;
  const wild = trust < 1 && all.length > 1 ? all.filter(needsWild) : [];
  return (each) => {
    const logMass = trust * each.logEvidence + Math.log(each.prior);
    if (!wild.includes(each)) return logMass;
    const sound = all.filter((other) => !wild.includes(other));
    const best = Math.max(each.logEvidence, ...sound.map(({ logEvidence }) => logEvidence));
    return logMass + (1 - trust) * (each.logEvidence - best);
  };
}

export function decide(peaks: readonly Peak[], whence: Whence | undefined): Verdict | undefined {
  const readings = peaks[0]?.problem.readings ?? [];
  const trust = trustIn(readings);
  const weighed = contenders(peaks, trust, whence)
    .map((peak) => weigh(peak, whence))
    .filter(({ logEvidence }) => Number.isFinite(logEvidence));
  const logMass = logMassAmong(weighed, trust);
  const all = weighed.sort((a, b) => logMass(b) - logMass(a));
  const [best] = all;
  if (!best) return undefined;
  const massOf = (each: Hypothesis): number => Math.exp(logMass(each) - logMass(best));
  const near = all.filter((each) => isSamePlace(best, each));
  const total = all.reduce((sum, each) => sum + massOf(each), 0);
  const mass = near.reduce((sum, each) => sum + massOf(each), 0);
  const isLone = readings.length === 1;
  if (mass < total * (isLone ? LONE_ANCHOR_SHARE : DECISIVE_SHARE)) return undefined;
  const agreement = agreementAt(best.peak);
  if (!agreement.isSupported) return undefined;

  const mean = (of: (each: Hypothesis) => number): number =>
    near.reduce((sum, each) => sum + massOf(each) * of(each), 0) / mass;
  const x = mean((each) => each.x);
  const y = mean((each) => each.y);
  const ownM = radius95M(
    mean((each) => each.xxM2 + (each.x - x) ** 2),
    mean((each) => each.xyM2 + (each.x - x) * (each.y - y)),
    mean((each) => each.yyM2 + (each.y - y) ** 2),
  );
  let accuracyM = TAIL_FACTOR * ownM * Math.sqrt(agreement.misfit);
  const isContested = mass < total * (1 - UNCOVERED_SHARE);
  const rival = isContested ? all.find((each) => !near.includes(each)) : undefined;
  if (rival) accuracyM = Math.max(accuracyM, apartM(best, rival) + accuracyM / 2);
  // NaN fails both comparisons.
  const isBelievable =
    accuracyM <= (isLone ? 2 : 1) * WIDEST_ACCURACY_M &&
    readings.some(({ station }) => apartM(station, best) <= REACH_M);
  if (!isBelievable) return undefined;
  const { residuals, isSupported, spare, misfit, squares, freedom } = agreement;
  return {
    residuals,
    isSupported,
    spare,
    misfit,
    squares,
    freedom,
    peak: best.peak,
    x,
    y,
    accuracyM,
    isContested,
  };
}
