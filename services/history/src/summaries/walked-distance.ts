import { STALE_AFTER_MS } from '../tracks/observed-time.js';
import type { StoredPosition } from '../tracks/packing/stored-position.js';

const STEP_MS = 5000;
const SHORTEST_STEP_M = 0.5;

/** The mean of the positions on one floor in one step's time. */
interface Spot {
  readonly sinceMs: number;
  untilMs: number;
  count: number;
  x: number;
  y: number;
  accuracyM: number;
}

interface Walk extends Pick<StoredPosition, 'home' | 'floor'> {
  before?: Spot;
  spot: Spot;
}

function stepM({ before, spot }: Walk): number {
  if (!before || spot.sinceMs - before.untilMs > STALE_AFTER_MS) return 0;
  const lengthM = Math.hypot(spot.x - before.x, spot.y - before.y);
  return lengthM >= Math.max(spot.accuracyM, before.accuracyM, SHORTEST_STEP_M) ? lengthM : 0;
}

/**
 * Summing raw steps would turn the scatter around a sleeper into kilometres. So positions are
 * averaged over a few seconds, and a step counts only if it is longer than their uncertainty.
 */
export class WalkedDistance {
  private readonly walks: Walk[] = [];
  private closedM = 0;

  /** Positions come oldest first. */
  add({ home, floor, timeMs, x, y, accuracyM }: StoredPosition): void {
    const walk = this.walks.find((one) => one.home === home && one.floor === floor);
    if (walk && Math.floor(walk.spot.sinceMs / STEP_MS) === Math.floor(timeMs / STEP_MS)) {
      const { spot } = walk;
      spot.count++;
      spot.untilMs = timeMs;
      spot.x += (x - spot.x) / spot.count;
      spot.y += (y - spot.y) / spot.count;
      spot.accuracyM += (accuracyM - spot.accuracyM) / spot.count;
      return;
    }
    const spot = { sinceMs: timeMs, untilMs: timeMs, count: 1, x, y, accuracyM };
    if (walk) {
      this.closedM += stepM(walk);
      [walk.before, walk.spot] = [walk.spot, spot];
    } else this.walks.push({ home, floor, spot });
  }

  get totalM(): number {
    return this.walks.reduce((sumM, walk) => sumM + stepM(walk), this.closedM);
  }
}
