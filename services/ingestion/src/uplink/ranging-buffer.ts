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

const TIDY_AFTER = 1000;
/** While some homes do not get their turn, one with a backlog gets only this share of its own. */
const CROWDED_TURN_SHARE = 1 / 8;

function sizeOf(arrival: Arrival): number {
  return arrival.payload.length + OVERHEAD_BYTES;
}

/** Whose limit was reached. */
export type ShedCause = 'home' | 'total';

export interface Batch {
  readonly arrivals: Arrival[];
  /** The homes in it that have more waiting. */
  readonly unfinished: ReadonlySet<string>;
  /** Some home did not get its turn. */
  readonly isFull: boolean;
}

/** One home's messages, oldest first. */
class Queue {
  bytes = 0;
  private arrivals: (Arrival | undefined)[] = [];
  private head = 0;

  get length(): number {
    return this.arrivals.length - this.head;
  }

  push(arrival: Arrival): void {
    this.arrivals.push(arrival);
    this.bytes += sizeOf(arrival);
  }

  /** In constant time, which an array's own `shift` is not once the array is long. */
  shift(): Arrival | undefined {
    const oldest = this.arrivals[this.head];
    if (!oldest) return undefined;
    this.bytes -= sizeOf(oldest);
    this.arrivals[this.head++] = undefined;
    if (this.head > TIDY_AFTER + this.length) {
      this.arrivals = this.arrivals.slice(this.head);
      this.head = 0;
    }
    return oldest;
  }
}

/**
 * Ranging that waits for the bus. Homes take turns, and a home with too much waiting loses its
 * own oldest messages, so one that floods starves nobody and the newest position always survives.
 */
export class RangingBuffer {
  /** In the order of their turns. */
  private queues = new Map<string, Queue>();
  private bytes = 0;
  private isCrowded = false;

  constructor(
    private readonly onShed: (arrival: Arrival, cause: ShedCause) => void,
    private readonly limits: BufferLimits = RANGING_LIMITS,
  ) {}

  get isEmpty(): boolean {
    return this.queues.size === 0;
  }

  add(arrival: Arrival): void {
    let queue = this.queues.get(arrival.topic.home);
    if (!queue) this.queues.set(arrival.topic.home, (queue = new Queue()));
    queue.push(arrival);
    this.bytes += sizeOf(arrival);
    while (queue.length > 1 && this.isOverfull(queue)) {
      const cause = queue.bytes > this.limits.homeBytes ? 'home' : 'total';
      const oldest = this.takeFrom(queue);
      if (oldest) this.onShed(oldest, cause);
    }
  }

  /** `turnsOf` gives a large home a longer turn. */
  takeBatch(turnsOf: (home: string) => number = () => 1): Batch {
    const arrivals: Arrival[] = [];
    const [passedOver, unfinished] = [new Map<string, Queue>(), new Map<string, Queue>()];
    const stopAtBytes = this.bytes - this.limits.batchBytes;
    const turnBytes = this.limits.turnBytes * (this.isCrowded ? CROWDED_TURN_SHARE : 1);
    for (const [home, queue] of this.queues) {
      if (this.bytes <= stopAtBytes) {
        passedOver.set(home, queue);
        continue;
      }
      const turnEndsAtBytes = queue.bytes - turnBytes * (queue.length > 1 ? turnsOf(home) : 1);
      for (let next; queue.bytes > turnEndsAtBytes && (next = this.takeFrom(queue));) {
        arrivals.push(next);
      }
      if (queue.length > 0) unfinished.set(home, queue);
    }
    this.isCrowded = passedOver.size > 0;
    this.queues = passedOver;
    for (const [home, queue] of unfinished) this.queues.set(home, queue);
    return { arrivals, unfinished: new Set(unfinished.keys()), isFull: this.isCrowded };
  }

  private isOverfull(queue: Queue): boolean {
    const { homeBytes, totalBytes } = this.limits;
    const overFairShare = queue.bytes * this.queues.size >= totalBytes;
    return queue.bytes > homeBytes || (this.bytes > totalBytes && overFairShare);
  }

  private takeFrom(queue: Queue): Arrival | undefined {
    const oldest = queue.shift();
    if (oldest) this.bytes -= sizeOf(oldest);
    return oldest;
  }
}
