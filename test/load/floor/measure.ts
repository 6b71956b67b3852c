import { setTimeout as sleep } from 'node:timers/promises';
import type { Bench, Load } from '../bench.js';
import { LAST_THIRD, POSITION_WITHIN_MS } from '../figures.js';
import { ANCHORS } from '../generator/walks.js';
import { Worker } from '../worker.js';
import type { Floor, Parsed } from './process.js';

const SETTLE_MS = 500;

export interface FloorTrial extends Parsed {
  readonly sentReports: number;
  /** If this is over the bound, it is the generator that did not keep up. */
  readonly behindMs: number;
}

/** Replaces the product, which cannot be measured again afterwards. */
export async function startFloor(bench: Bench): Promise<Worker<Floor>> {
  const floor = await Worker.start<Floor>(new URL('process.ts', import.meta.url));
  await bench.rig.handOver(floor);
  await bench.connect();
  return floor;
}

export async function runFloor(
  bench: Bench,
  floor: Worker<Floor>,
  load: Load,
): Promise<FloorTrial> {
  const fromMs = Date.now() + LAST_THIRD * load.seconds * 1000;
  await floor.call('begin', { fromMs, boundMs: POSITION_WITHIN_MS });
  const { rounds, behindMs } = await bench.generator.call(
    'run',
    bench.plan({ ...load, sosPerSecond: 0 }),
  );
  const sentReports = rounds * ANCHORS;
  for (let before = -1; ;) {
    await sleep(SETTLE_MS);
    const parsed = await floor.call('read', undefined);
    if (parsed.reports === sentReports || parsed.reports === before)
      return { ...parsed, sentReports, behindMs };
    before = parsed.reports;
  }
}

/** The same bar as the product's: nothing lost, and no queue by the last third. */
export function floorHolds({ reports, prompt, late, sentReports }: FloorTrial): boolean {
  return reports === sentReports && late < prompt;
}
