import { Z } from './normal-equations.js';
import type { Whence } from './prior.js';
import type { Level } from './site.js';
import { Smoother } from './smoother.js';
import type { Verdict } from './verdict.js';

const RADIUS_SIGMAS = 2.45;
/** Along each axis; a brisk walk is two of these. */
const WALK_M_PER_S = 0.7;
const REST_M_PER_S = 0.25;
/**
 * Biases stay while the wearer stays, so the last fix is no second opinion. It is counted at this
 * many times its spread, which picks a peak but barely narrows it.
 */
const DISTRUST = 2;
const LEAST_REACH_M = 0.3;
/** After this long the wearer may be anywhere. */
const LONGEST_GAP_S = 30;
/** Past this reach a search is cheaper than a climb that fails. */
const FOLLOWED_REACH_M = 2;
/** A search now and then frees a track that sits on a lesser peak. */
const ROUNDS_PER_SEARCH = 16;
/** The share of a fix's spread that changes from blink to blink. */
const SCATTER_SHARE = 0.5;
/** The smoothed position stays within this share of the radius of the round's own. */
const MOST_LAG_SHARE = 0.7;

/** One watch's latest position, and what it says of the next. */
export class Track {
  private smoother: Smoother;
  private roundsUnsearched = 0;
  // Of the last verdict. Kept whole until the next round, it would be the garbage collector's
  // largest task.
  private level: Level;
  private z = 0;
  private accuracyM = 0;
  private isContested = false;

  constructor(
    first: Verdict,
    public timeMs: number,
  ) {
    this.level = first.peak.problem.level;
    this.remember(first);
    this.smoother = new Smoother(first.x, first.y, this.scatterM2());
  }

  get x(): number {
    return this.smoother.x;
  }

  get y(): number {
    return this.smoother.y;
  }

  /** Undefined after a gap. */
  whenceAt(timeMs: number, isMoving: boolean | undefined): Whence | undefined {
    const seconds = (timeMs - this.timeMs) / 1000;
    if (!(seconds >= 0 && seconds <= LONGEST_GAP_S)) return undefined;
    const sigmaM = this.accuracyM / RADIUS_SIGMAS;
    const walkM = seconds * (isMoving === false ? REST_M_PER_S : WALK_M_PER_S);
    const reachM = Math.sqrt(LEAST_REACH_M ** 2 + (DISTRUST * sigmaM) ** 2 + walkM ** 2);
    const isResting = isMoving !== true && this.smoother.walkChance < 0.5;
    return { level: this.level, x: this.x, y: this.y, z: this.z, sigmaM, reachM, isResting };
  }

  /** Whether climbing from the last fix will do for this round. */
  mayFollow({ reachM }: Whence): boolean {
    this.roundsUnsearched = (this.roundsUnsearched + 1) % ROUNDS_PER_SEARCH;
    return this.roundsUnsearched > 0 && reachM < FOLLOWED_REACH_M && !this.isContested;
  }

  advance(verdict: Verdict, timeMs: number, isMoving: boolean | undefined): void {
    const { x, y, accuracyM, peak } = verdict;
    const { level } = peak.problem;
    const isLevel = level === this.level;
    this.remember(verdict);
    this.smoother.update(x, y, this.scatterM2(), (timeMs - this.timeMs) / 1000, isMoving);
    this.timeMs = timeMs;
    const isNear = (this.x - x) ** 2 + (this.y - y) ** 2 <= (MOST_LAG_SHARE * accuracyM) ** 2;
    const isWalledOff = level.barriers.some((barrier) => barrier.separates(x, y, this.x, this.y));
    if (!isLevel || !isNear || isWalledOff) this.smoother = new Smoother(x, y, this.scatterM2());
  }

  private remember({ peak, accuracyM, isContested }: Verdict): void {
    this.level = peak.problem.level;
    this.z = peak.state[Z];
    this.accuracyM = accuracyM;
    this.isContested = isContested;
  }

  private scatterM2(): number {
    return ((SCATTER_SHARE * this.accuracyM) / RADIUS_SIGMAS) ** 2;
  }
}
