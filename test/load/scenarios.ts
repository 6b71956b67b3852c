import { setTimeout as sleep } from 'node:timers/promises';
import { markdownTable, percent } from '../eval/markdown.js';
import type { Bench } from './bench.js';
import { findCeiling } from './ceiling.js';
import { holds } from './figures.js';
import { floorHolds, runFloor, startFloor } from './floor/measure.js';
import type { Format } from './generator/payloads.js';
import { costs, course, print, printTrial, summary } from './report.js';

export const SCENARIOS = [
  ...['idle', 'tenth', 'steady', 'formats', 'chatter'],
  ...['ceiling', 'flood', 'overload', 'restart', 'floor'],
] as const;
export type Scenario = (typeof SCENARIOS)[number];

export interface Options {
  readonly homes: number;
  /** Of the steady load. */
  readonly seconds: number;
  /** Of every other trial. */
  readonly trialSeconds: number;
  readonly formats: readonly Format[];
  readonly only: readonly Scenario[];
}

/** Homes' maps and rules are loaded, and the code compiled, before a scenario begins. */
const WARM_UP_SECONDS = 20;
/** After a start, V8 goes on compiling and tidying its heap for a while. */
const SETTLE_SECONDS = 40;
const FLOOD_PER_SECOND = 10_000;
const FLOOR_TRIAL_SECONDS = 5;

/** Runs the chosen scenarios on one product, and prints their figures as Markdown. */
export class Scenarios {
  private readonly ceilings = new Map<Format, number>();

  constructor(
    private readonly bench: Bench,
    private readonly options: Options,
  ) {}

  async run(): Promise<void> {
    const { homes, only } = this.options;
    for (const scenario of SCENARIOS.filter((name) => only.includes(name))) {
      const needed = { idle: 0, tenth: Math.ceil(homes / 10) }[scenario as string] ?? homes;
      if (needed > this.bench.homes) {
        await this.bench.growTo(needed);
        const trial = await this.bench.run({ seconds: WARM_UP_SECONDS });
        print('From cold, with every home starting at once', summary(trial));
      }
      await this[scenario]();
    }
  }

  private async idle(): Promise<void> {
    await sleep(SETTLE_SECONDS * 1000);
    const before = await this.bench.usage();
    await sleep(this.options.trialSeconds * 2000);
    print(`Idle, with ${this.bench.homes} silent homes`, costs([before, await this.bench.usage()]));
  }

  private async tenth(): Promise<void> {
    const load = { seconds: this.options.trialSeconds * 3, sosPerSecond: 0.1 };
    printTrial('A tenth of the homes', await this.bench.run(load));
  }

  private async steady(): Promise<void> {
    const trial = await this.bench.run({ seconds: this.options.seconds });
    printTrial('Steady', trial);
    print('Steady, over time', course(trial));
  }

  private async formats(): Promise<void> {
    const { formats, trialSeconds: seconds } = this.options;
    for (const format of formats.filter((name) => name !== 'json')) {
      const roundsPerSecond = this.usualRate(format);
      // Another format takes other code, which is compiled first.
      await this.bench.run({ seconds: seconds / 4, format, roundsPerSecond });
      printTrial(`As ${format}`, await this.bench.run({ seconds, format, roundsPerSecond }));
    }
  }

  private async chatter(): Promise<void> {
    const trial = await this.bench.run({ seconds: this.options.trialSeconds * 3, chatter: true });
    printTrial('With heartbeats, vitals and watch status', trial);
  }

  private async flood(): Promise<void> {
    const seconds = this.options.trialSeconds * 2;
    const load = { seconds, roundsPerSecond: this.easyRate(), floodPerSecond: FLOOD_PER_SECOND };
    for (const floodOf of ['ranging', 'vitals'] as const) {
      printTrial(
        `One home floods with ${FLOOD_PER_SECOND} messages/s of ${floodOf}; latencies are the others'`,
        await this.bench.run({ ...load, floodOf }),
      );
    }
  }

  private async ceiling(): Promise<void> {
    for (const format of this.options.formats) {
      const ceiling = await findCeiling(this.usualRate(format) * 1.5, async (roundsPerSecond) => {
        const { trialSeconds: seconds } = this.options;
        const trial = await this.bench.run({ seconds, format, roundsPerSecond });
        console.error(summary(trial));
        return holds(trial);
      });
      this.ceilings.set(format, ceiling);
      print(`Ceiling as ${format}`, `${ceiling} rounds/s`);
    }
  }

  private async overload(): Promise<void> {
    const ceiling = this.ceilings.get('json');
    if (!ceiling) throw new Error('overload needs the ceiling scenario, in the json format');
    const seconds = this.options.trialSeconds * 3;
    const trial = await this.bench.run({ seconds, roundsPerSecond: 2 * ceiling });
    printTrial('Twice the ceiling', trial);
    print('Twice the ceiling, over time', course(trial));
    const pauseSeconds = (Date.now() - trial.plan.startMs) / 1000 - seconds;
    const after = await this.bench.run({
      seconds: this.options.trialSeconds,
      roundsPerSecond: this.easyRate(),
    });
    printTrial(`Afterwards: the backlog was gone in ${pauseSeconds.toFixed(1)} s`, after);
  }

  private async restart(): Promise<void> {
    const startMs = Date.now();
    await this.bench.rig.restart();
    const tookMs = Date.now() - startMs;
    await this.bench.connect();
    const connectedMs = Date.now() - startMs;
    print('Restart', `${tookMs} ms from SIGTERM to serving, ${connectedMs} ms to all reconnected`);
    await this.idle();
  }

  private async floor(): Promise<void> {
    const floor = await startFloor(this.bench);
    const rows: string[][] = [];
    try {
      for (const format of this.options.formats) {
        const own = this.ceilings.get(format) ?? NaN;
        const ceiling = await findCeiling(this.usualRate(format) * 4, async (roundsPerSecond) => {
          const load = { seconds: FLOOR_TRIAL_SECONDS, format, roundsPerSecond };
          const trial = await runFloor(this.bench, floor, load);
          console.error(`- The floor at ${roundsPerSecond} as ${format}: ${JSON.stringify(trial)}`);
          return floorHolds(trial);
        });
        rows.push([format, String(own), String(ceiling), percent(own / ceiling)]);
      }
    } finally {
      await floor.close();
    }
    print('Ceilings in rounds/s', markdownTable(['Format', 'Product', 'Floor', 'Ratio'], rows));
  }

  /** Every home at 1 Hz, unless this machine has no room to spare at that. */
  private easyRate(): number {
    const ceiling = this.ceilings.get('json') ?? Infinity;
    return Math.min(this.options.homes, Math.round(ceiling * 0.7));
  }

  /** Nine messages a round is more than the brokers alone carry for every home at 1 Hz. */
  private usualRate(format: Format): number {
    return format === 'per-anchor' ? this.options.homes / 3 : this.options.homes;
  }
}
