import { setTimeout as sleep } from 'node:timers/promises';
import { create } from '@bufbuild/protobuf';
import { Bus } from '@hearthwatch/bus';
import { Database } from '@hearthwatch/database';
import { AnchorResidualSchema, topics, type Heard, type Ranging } from '@hearthwatch/events';
import { RollCall } from '@hearthwatch/pipeline';
import { Clock, HomeDirectory, inSlices, SERVICE_DOWN_AFTER_MS } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { POSITIONING_GROUP } from './rounds.service.js';
import { SolverLink } from './solving/solver-link.js';

const STUCK_MS = 5000;
const DIGESTS_AT_ONCE = 50;
/** Thousands of digests are a second of work, which all at once would hold up live positions. */
const SPREAD_OVER_MS = 15_000;
const LONGEST_PAUSE_MS = 250;

/** Tells the rules who was heard. It says nothing while we could not have heard: that is our outage. */
@Injectable()
export class HeardService {
  private readonly rollCall = new RollCall();
  /** Set while a batch is in hand. */
  private busySinceMs: number | undefined;
  private failedAtMs = -Infinity;
  private isClosing = false;

  constructor(
    private readonly homes: HomeDirectory<undefined>,
    private readonly solver: SolverLink,
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
  ) {}

  async noteWhile(batch: readonly Ranging[], locate: () => Promise<void>): Promise<void> {
    for (const ranging of batch) this.rollCall.note(ranging);
    this.busySinceMs = this.clock.nowMs();
    try {
      await locate();
    } catch (error) {
      this.failedAtMs = this.clock.nowMs();
      throw error;
    } finally {
      this.busySinceMs = undefined;
    }
  }

  async publish(): Promise<void> {
    const assignment = this.bus.assignment(POSITIONING_GROUP);
    const nowMs = this.clock.nowMs();
    const isStuck = nowMs - (this.busySinceMs ?? nowMs) > STUCK_MS;
    if (!assignment.current || isStuck || nowMs - this.failedAtMs < STUCK_MS) return;
    if (!(await this.isIngestionUp(nowMs))) return;
    const owned = this.homes.ids().filter((id) => assignment.owns(id));
    this.rollCall.begin(owned);
    await this.paced(owned, (some) => this.send(this.rollCall.takeSome(some, this.clock.nowMs())));
  }

  publishNews(): Promise<void> {
    return this.paced(this.rollCall.takeNews(this.clock.nowMs()), (some) => this.send(some));
  }

  /** What is being sent goes without further pauses. */
  close(): Promise<void> {
    this.isClosing = true;
    return Promise.resolve();
  }

  private async isIngestionUp(nowMs: number): Promise<boolean> {
    const beat = await this.database.serviceBeat.findUnique({ where: { service: 'ingestion' } });
    return nowMs - (beat?.time.getTime() ?? 0) < SERVICE_DOWN_AFTER_MS;
  }

  private paced<T>(items: readonly T[], work: (some: T[]) => Promise<void>): Promise<void> {
    const pauseMs = Math.min(LONGEST_PAUSE_MS, (SPREAD_OVER_MS * DIGESTS_AT_ONCE) / items.length);
    const startMs = performance.now();
    let slices = 0;
    return inSlices(items, DIGESTS_AT_ONCE, async (some) => {
      // By the clock, so that each home's digests stay evenly spaced however long they take.
      const waitMs = startMs + slices++ * pauseMs - performance.now();
      if (waitMs > 0 && !this.isClosing) await sleep(waitMs);
      await work(some);
    });
  }

  private async send(digests: Heard[]): Promise<void> {
    const homes = digests.map(({ home }) => home);
    const health = await this.solver.call('anchorHealth', homes);
    for (const [index, digest] of digests.entries()) {
      digest.residuals = health[index]?.map((one) => create(AnchorResidualSchema, one)) ?? [];
    }
    await this.bus.publish(topics.heard, digests);
  }
}
