import type { Arrival } from '@hearthwatch/pipeline';

export interface BufferLimits {
  readonly totalBytes: number;
  readonly homeBytes: number;
  /** What one home may put into one batch. */
  readonly turnBytes: number;
  readonly batchBytes: number;
}

const MIB = 1024 * 1024;
export const RANGING_LIMITS: BufferLimits = {
  totalBytes: 32 * MIB,
  homeBytes: 16 * MIB,
  turnBytes: MIB / 8,
  batchBytes: MIB,
};

/** Roughly what a waiting message costs besides its payload. */
const OVERHEAD_BYTES = 256;

function sizeOf(arrival: Arrival): number {
  return arrival.payload.length + OVERHEAD_BYTES;
}

/** Whose limit was reached. */
export type ShedCause = 'home' | 'total';

export interface Batch {
  readonly arrivals: Arrival[];
  /** The homes in it that have more waiting. */
  readonly unfinished: Set<string>;
  /** Some home did not get its turn. */
  isFull: boolean;
}

interface Queue {
  /** A Set as a queue: it keeps order, and gives up its first item in constant time. */
  readonly arrivals: Set<Arrival>;
  bytes: number;
}

/**
 * Ranging that waits for the bus. Homes take turns, and a home with too much waiting loses its
 * own oldest messages, so one that floods starves nobody and the newest position always survives.
 */
export class RangingBuffer {
  private readonly queues = new Map<string, Queue>();
  private bytes = 0;

  constructor(
    private readonly onShed: (arrival: Arrival, cause: ShedCause) => void,
    private readonly limits: BufferLimits = RANGING_LIMITS,
  ) {}

  get isEmpty(): boolean {
    return this.queues.size === 0;
  }

  add(arrival: Arrival): void {
    const queue = this.queues.get(arrival.topic.home) ?? { arrivals: new Set(), bytes: 0 };
    this.queues.set(arrival.topic.home, queue);
    queue.arrivals.add(arrival);
    queue.bytes += sizeOf(arrival);
    this.bytes += sizeOf(arrival);
    if (!this.isOverfull(queue)) return;

    for (const oldest of queue.arrivals) {
      if (oldest === arrival || !this.isOverfull(queue)) break;
      this.onShed(oldest, queue.bytes > this.limits.homeBytes ? 'home' : 'total');
      this.remove(queue, oldest);
    }
  }

  /** `turnsOf` gives a large home a longer turn. */
  takeBatch(turnsOf: (home: string) => number = () => 1): Batch {
    const batch: Batch = { arrivals: [], unfinished: new Set(), isFull: false };
    const stopAtBytes = this.bytes - this.limits.batchBytes;
    for (const [home, queue] of this.queues) {
      if (batch.unfinished.has(home)) break;
      batch.isFull = this.bytes <= stopAtBytes;
      if (batch.isFull) break;
      const turnEndsAtBytes = queue.bytes - turnsOf(home) * this.limits.turnBytes;
      for (const arrival of queue.arrivals) {
        if (queue.bytes <= turnEndsAtBytes) break;
        this.remove(queue, arrival);
        batch.arrivals.push(arrival);
      }
      this.queues.delete(home);
      if (queue.arrivals.size === 0) continue;
      this.queues.set(home, queue);
      batch.unfinished.add(home);
    }
    return batch;
  }

  private isOverfull(queue: Queue): boolean {
    const { homeBytes, totalBytes } = this.limits;
    const overFairShare = queue.bytes * this.queues.size >= totalBytes;
    return queue.bytes > homeBytes || (this.bytes > totalBytes && overFairShare);
  }

  private remove(queue: Queue, arrival: Arrival): void {
    queue.arrivals.delete(arrival);
    queue.bytes -= sizeOf(arrival);
    this.bytes -= sizeOf(arrival);
  }
}
