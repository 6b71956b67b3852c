import { setTimeout as sleep } from 'node:timers/promises';
import type { HomeLogin } from '@hearthwatch/mqtt-link';
import { simulatedFlat } from '@hearthwatch/simulator';
import pLimit from 'p-limit';
import { accountedFor, countsIn, countsSince, type Counts } from './counts.js';
import { percentile } from './figures.js';
import { homeId, type Plan, type Sent } from './generator/plan.js';
import type { Generator } from './generator/process.js';
import { callApi, type Rig } from './rigs/rig.js';
import { storedPositions } from './stored.js';
import { stolenUs, usageByName, type Usage } from './usage.js';
import { Watcher, type Latency } from './watcher.js';
import { Worker } from './worker.js';

const CONSOLES = 10;
const SAMPLE_MS = 5000;
const START_IN_MS = 100;
const SETTLE_MS = 500;
/** With no progress for this long, what is still missing is lost. */
const GIVE_UP_AFTER_MS = 10_000;

const USUAL = {
  format: 'json',
  sosPerSecond: 1,
  chatter: false,
  floodPerSecond: 0,
  floodOf: 'ranging',
} as const;

export type Load = Partial<Omit<Plan, 'startMs' | 'homes'>> & Pick<Plan, 'seconds'>;

export interface Sample {
  /** CPU time that the machine's host has given to others. */
  readonly stolenUs: number;
  readonly timeMs: number;
  readonly usage: Record<string, Usage>;
  readonly lag: number;
}

export interface Trial {
  readonly plan: Plan;
  readonly sent: Sent;
  readonly counts: Counts;
  readonly positions: Latency[];
  readonly calls: Latency[];
  /** How many of those positions the watched homes' tracks then had. */
  readonly stored: number;
  /** From the start of sending to its end. */
  readonly samples: Sample[];
}

/** A running product with simulated homes connected to it. */
export class Bench {
  private readonly logins: HomeLogin[] = [];

  private constructor(
    readonly rig: Rig,
    readonly generator: Worker<Generator>,
  ) {}

  static async on(rig: Rig): Promise<Bench> {
    return new Bench(rig, await Worker.start(new URL('generator/process.ts', import.meta.url)));
  }

  get homes(): number {
    return this.logins.length;
  }

  async growTo(homes: number): Promise<void> {
    const ids = Array.from({ length: homes }, (_, index) => homeId(index)).slice(this.homes);
    await pLimit(4).map(ids, async (id) => {
      await (await callApi(this.rig, 'PUT', `/v1/homes/${id}`, simulatedFlat(id))).text();
    });
    this.logins.push(...(await this.rig.makeLogins(ids)));
    await this.connect();
  }

  connect(): Promise<void> {
    return this.generator.call('connect', { port: this.rig.mqttPort, logins: this.logins });
  }

  plan(load: Load): Plan {
    const { homes } = this;
    return { ...USUAL, homes, roundsPerSecond: homes, ...load, startMs: Date.now() + START_IN_MS };
  }

  /** It asks nothing of the product. */
  async usage(): Promise<Sample> {
    const usage = usageByName({ ...(await this.rig.processes()), generator: this.generator.pid });
    return { timeMs: Date.now(), usage, lag: 0, stolenUs: stolenUs() };
  }

  /** Sends a load, and waits until the product has accounted for all of it or never will. */
  async run(load: Load): Promise<Trial> {
    const consoles = Math.min(CONSOLES, this.homes - 1);
    const watched = Array.from({ length: consoles }, (_, index) =>
      Math.floor((index * (this.homes - 1)) / consoles),
    );
    const watcher = await Watcher.open(this.rig, watched);
    try {
      const before = await this.counts();
      const samples = [await this.sample()];
      const plan = this.plan(load);
      const sending = this.generator.call('run', plan);
      let sent: Sent | undefined;
      while (!sent) {
        sent = await Promise.race([sending, sleep(SAMPLE_MS, undefined, { ref: false })]);
        samples.push(await this.sample());
      }
      const counts = await this.settle(before, plan, sent, watcher);
      const latencies = {
        positions: watcher.positionLatencies(plan),
        calls: watcher.sosLatencies(sent.calls),
      };
      const stored = await storedPositions(this.rig, watched, plan);
      return { plan, sent, counts, samples, stored, ...latencies };
    } finally {
      watcher.close();
    }
  }

  async close(): Promise<void> {
    await this.generator.close();
  }

  private async sample(): Promise<Sample> {
    return { ...(await this.usage()), lag: (await this.counts()).lag };
  }

  private async counts(): Promise<Counts> {
    return countsIn(await this.rig.metrics());
  }

  private async settle(before: Counts, plan: Plan, sent: Sent, watcher: Watcher): Promise<Counts> {
    let last = { done: -1, atMs: 0 };
    for (;;) {
      await sleep(SETTLE_MS);
      const counts = countsSince(before, await this.counts());
      const seen = watcher.sosLatencies(sent.calls).filter(({ tookMs }) => tookMs < Infinity);
      const done = accountedFor(counts) + seen.length;
      if (done > last.done) last = { done, atMs: Date.now() };
      const isShown = counts.shed > 0 || percentile(watcher.positionLatencies(plan), 1) < Infinity;
      const isAllIn = done >= sent.rounds + sent.calls.length && isShown;
      if (isAllIn || Date.now() - last.atMs > GIVE_UP_AFTER_MS) return counts;
    }
  }
}
