import { addPartitions, Database, dropPartitions } from '@hearthwatch/database';
import { DAY_MS } from '@hearthwatch/events';
import { causeOf, Clock, every, Logger, Metrics, type Stoppable } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { deleteExpired, EXPIRY, type Expiry } from './expiry.js';
import { readPeriods, type Periods } from './retention-periods.js';

const RUN_EVERY_MS = 10 * 60_000;
/** As far back as a backlog is believed, and far enough ahead to outlast many failed runs. */
const PARTITIONS_AROUND_MS = 7 * DAY_MS;

type Step = (expiry: Expiry, keptFromMs: number) => Promise<void>;

/** Makes partitions and removes what is too old. Every instance runs it; each step is repeatable. */
@Injectable()
export class RetentionJob {
  private readonly inTurn = pLimit(1);
  private readonly failures: ReturnType<Metrics['counter']>;
  private stopped = false;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly logger: Logger,
    metrics: Metrics,
  ) {
    this.failures = metrics.counter('retention_failures_total', 'Retention steps put off.');
  }

  /** Resolves once the partitions are made, so that a backlog finds them. */
  async start(): Promise<Stoppable> {
    await this.forEachKind(this.prepare);
    const ticker = every(RUN_EVERY_MS, 'retention', this.logger, () => this.run());
    void this.run();
    return {
      close: async () => {
        this.stopped = true;
        await ticker.close();
        await this.inTurn(() => undefined);
      },
    };
  }

  /** It never fails: what could not be done waits for the next run. */
  run(): Promise<void> {
    return this.inTurn(async () => {
      await this.forEachKind(this.expire);
      await this.forEachKind(this.prepare);
    });
  }

  private readonly prepare: Step = async ({ series }, keptFromMs) => {
    const nowMs = this.clock.nowMs();
    const fromMs = Math.max(keptFromMs, nowMs - PARTITIONS_AROUND_MS);
    for (const one of series) {
      await addPartitions(this.database, one, fromMs, nowMs + PARTITIONS_AROUND_MS);
    }
  };

  private readonly expire: Step = async ({ series, rows }, keptFromMs) => {
    if (keptFromMs === -Infinity) return;
    const before = new Date(keptFromMs);
    for (const expiring of rows) {
      while (!this.stopped && (await deleteExpired(this.database, expiring, before)));
    }
    for (const one of series) await dropPartitions(this.database, one, before);
  };

  private async forEachKind(step: Step): Promise<void> {
    for (const kind of Object.keys(EXPIRY) as (keyof Periods)[]) {
      if (this.stopped) return;
      try {
        // Read each time, so that a period that was set too short by mistake can be taken back.
        const days = (await readPeriods(this.database))[kind] ?? Infinity;
        await step(EXPIRY[kind], this.clock.nowMs() - days * DAY_MS);
      } catch (error) {
        this.failures.inc();
        this.logger.warn('A retention step was put off', { kind, cause: causeOf(error) });
      }
    }
  }
}
