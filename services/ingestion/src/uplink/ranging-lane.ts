import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Arrival } from '@hearthwatch/pipeline';
import { RangingBuffer, type Batch, type ShedCause } from './ranging-buffer.js';

/** Each batch costs a write to Kafka and to Postgres whatever its size, so they are spaced out. */
const BATCH_EVERY_MS = 100;
/** However many calls for help come, ranging goes on. */
const GIVE_WAY_FOR_MS = 50;
/** In an overload a call takes longer, and positions are late in any case. */
const GIVE_WAY_IN_OVERLOAD_MS = 300;
const OVERLOAD_LASTS_MS = 1000;
const WATCHES_PER_TURN = 20;

export interface LaneOwner {
  watchesIn(home: string): number;
  /** It must not reject. */
  publish(batch: Batch): Promise<void>;
  onShed(arrival: Arrival, cause: ShedCause): void;
}

/** Passes ranging on in batches. With one turn a batch, that also limits the rate of each home. */
export class RangingLane {
  private readonly buffer: RangingBuffer;
  private readonly calls = new Set<Promise<unknown>>();
  private draining: Promise<void> | undefined;
  private publishing: Promise<void> | undefined;
  private nextBatchAtMs = 0;
  private overflowedAtMs = -Infinity;
  private isClosing = false;

  constructor(private readonly owner: LaneOwner) {
    this.buffer = new RangingBuffer((arrival, cause) => {
      if (cause === 'total') this.overflowedAtMs = performance.now();
      owner.onShed(arrival, cause);
    });
  }

  add(arrival: Arrival): void {
    this.buffer.add(arrival);
    this.draining ??= this.drain();
  }

  /** In one process, each of a call's trips to the database would otherwise wait for a batch. */
  giveWayTo(call: Promise<unknown>): void {
    const ended: Promise<unknown> = call
      .catch(() => undefined)
      .then(() => this.calls.delete(ended));
    this.calls.add(ended);
  }

  async close(): Promise<void> {
    this.isClosing = true;
    await this.draining;
    await this.publishing;
  }

  private async giveWay(): Promise<void> {
    const isOverloaded = performance.now() - this.overflowedAtMs < OVERLOAD_LASTS_MS;
    const longestMs = isOverloaded ? GIVE_WAY_IN_OVERLOAD_MS : GIVE_WAY_FOR_MS;
    await Promise.race([Promise.all(this.calls), sleep(longestMs)]);
  }

  private async drain(): Promise<void> {
    do {
      const waitMs = this.isClosing ? 0 : this.nextBatchAtMs - performance.now();
      // Either lets the sockets be read first.
      await (waitMs > 0 ? sleep(waitMs) : nextTurn());
      if (this.calls.size > 0) await this.giveWay();
      const batch = this.buffer.takeBatch((home) =>
        Math.max(1, this.owner.watchesIn(home) / WATCHES_PER_TURN),
      );
      this.nextBatchAtMs = batch.isFull ? 0 : performance.now() + BATCH_EVERY_MS;
      // A batch is decoded while the one before is still on its way.
      const before = this.publishing;
      this.publishing = this.owner.publish(batch);
      await before;
    } while (!this.buffer.isEmpty);
    this.draining = undefined;
  }
}
