import { distance, type Point } from '@hearthwatch/geometry';
import type { Scene } from '@hearthwatch/rules/testing';
import type { Random } from '@hearthwatch/simulator';
import { pathBetween, pointOf, type Spot } from './flat-paths.js';
import { HOME_POINT, type Habits } from './habits.js';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const METRES_PER_DEGREE = 111_195;
/** Most of a position's error is a bias, which changes with posture or with a few steps. */
const BIAS_LASTS_MS = 10 * MINUTE_MS;
const BIAS_LASTS_WALKING_MS = 3000;
const WILD_CHANCE = 0.01;
const LOST_CHANCE = 0.05;
const GAP_EVERY_MS = 4 * HOUR_MS;
const FIDGET_EVERY_MS = { awake: 12 * MINUTE_MS, asleep: 45 * MINUTE_MS, motionless: Infinity };

export type Manner = keyof typeof FIDGET_EVERY_MS;

/** A simulated resident's body and watch: what they do becomes what the rules are told. */
export class Wearer {
  spot: Spot = 'sofa';
  speedMps: number;
  /** Set to overrule the simulated pulse. */
  pulseBpm: number | undefined;
  /** Set while nothing from the watch gets through. */
  isCutOff = false;
  /** Told where the watch really is, at each blink that gets through. */
  onBlink: ((truth: Point) => void) | undefined;
  private isWorn = true;
  private bias: Point = [0, 0];
  private intervalMs = 1000;
  private gapUntilMs = 0;
  private pulseAtMs = 0;

  constructor(
    readonly scene: Scene,
    readonly habits: Habits,
    readonly random: Random,
  ) {
    this.speedMps = habits.speedMps;
  }

  walkTo(spot: Spot): this {
    if (spot === this.spot) return this;
    const speedMps = this.speedMps * this.random.between(0.85, 1.15);
    let [x, y] = pointOf(this.spot);
    this.feelMovement();
    const corners = pathBetween(this.spot, spot);
    while (corners.length > 0) {
      let leftM = (speedMps * this.intervalMs) / 1000;
      for (let corner = corners[0]; corner && leftM > 0; corner = corners[0]) {
        const lengthM = distance([x, y], corner);
        const part = lengthM > leftM ? leftM / lengthM : 1;
        [x, y] = [x + part * (corner[0] - x), y + part * (corner[1] - y)];
        leftM -= lengthM;
        if (part === 1) corners.shift();
      }
      this.blink([x, y], BIAS_LASTS_WALKING_MS, 20);
    }
    this.spot = spot;
    return this;
  }

  stay(minutes: number, manner: Manner = 'awake'): this {
    const untilMs = this.scene.nowMs + minutes * MINUTE_MS;
    const point = pointOf(this.spot);
    while (this.scene.nowMs < untilMs) {
      if (this.random.chance(this.intervalMs / FIDGET_EVERY_MS[manner])) this.feelMovement();
      this.blink(point, BIAS_LASTS_MS, manner === 'asleep' ? -9 : 0);
    }
    return this;
  }

  /** There and back, or, with `returns` false, there. */
  goOut(minutes: number, farthestM: number, returns = true): this {
    const { scene, random, habits } = this;
    this.walkTo('frontDoor').stay(random.between(0.2, 2));
    const steps = Math.ceil(minutes * 4);
    for (let step = 0; step < steps; step++) {
      const walkedM = this.speedMps * 15 * (returns ? Math.min(step, steps - step) : step);
      const accuracyM = random.between(5, 40);
      const northM = Math.min(farthestM, walkedM) + (accuracyM / 2) * random.normal();
      const lat = HOME_POINT.lat + northM / METRES_PER_DEGREE;
      if (habits.hasGps && step % 4 === 3)
        scene.read({ case: 'gps', value: { ...HOME_POINT, lat, accuracyM } });
      if (habits.hasGps) this.takePulse(20);
      scene.tick(15_000);
    }
    return this;
  }

  setWorn(worn: boolean, charging = false): this {
    this.isWorn = worn;
    this.scene.status({ worn, charging, batteryPercent: worn ? 90 : 40 });
    return this;
  }

  private feelMovement(): void {
    if (this.habits.feelsMovement && this.isWorn && !this.isCutOff)
      this.scene.status({ moving: true });
  }

  private takePulse(effortBpm: number): void {
    const { scene, random, habits } = this;
    if (this.isCutOff || !this.isWorn || scene.nowMs < this.pulseAtMs) return;
    this.pulseAtMs = scene.nowMs + 10 * MINUTE_MS;
    const pulse = this.pulseBpm ?? habits.pulseBpm + effortBpm + 3 * random.normal();
    // A sensor that loses the skin reads zero.
    scene.vitals({ heartRateBpm: random.chance(0.005) ? 0 : Math.round(pulse) });
  }

  private scatter(sigmaM: number): Point {
    return [sigmaM * this.random.normal(), sigmaM * this.random.normal()];
  }

  private blink([x, y]: Point, biasLastsMs: number, effortBpm: number): void {
    const { scene, random, habits, intervalMs } = this;
    if (random.chance(intervalMs / biasLastsMs)) this.bias = this.scatter(0.8 * habits.errorM);
    if (random.chance(intervalMs / GAP_EVERY_MS)) {
      this.gapUntilMs = scene.nowMs + random.between(0.2, 2) ** 2 * MINUTE_MS;
    }
    if (!this.isCutOff && scene.nowMs >= this.gapUntilMs && !random.chance(LOST_CHANCE)) {
      const noise = this.scatter(random.chance(WILD_CHANCE) ? 2 : 0.6 * habits.errorM);
      scene.see([x + this.bias[0] + noise[0], y + this.bias[1] + noise[1]], 2.45 * habits.errorM);
      this.onBlink?.([x, y]);
    }
    this.takePulse(effortBpm);
    scene.tick(intervalMs);
    for (const command of scene.outcome.commands.splice(0)) {
      this.intervalMs = command.intervalMs ?? this.intervalMs;
    }
    scene.outcome.presence.length = 0;
  }
}
