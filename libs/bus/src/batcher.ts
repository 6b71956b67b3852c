import { setTimeout as sleep } from 'node:timers/promises';

interface Batch<T> {
  readonly items: T[];
  readonly done: Promise<void>;
}

/** Runs one batch at a time. What is added meanwhile forms the next, so load makes batches grow. */
export class Batcher<T> {
  private filling: Batch<T> | undefined;
  private held = 0;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly run: (items: T[]) => Promise<void>,
    private readonly fullAt: number,
    /** How long to let the next batch fill, after these. */
    private readonly pauseMsAfter: (items: readonly T[]) => number = () => 0,
  ) {}

  /** Items that are waiting, or being run. */
  get size(): number {
    return this.held;
  }

  /** Settles as the batch that took the items does. */
  add(items: readonly T[]): Promise<void> {
    const batch = this.filling ?? this.open();
    for (const item of items) batch.items.push(item);
    this.held += items.length;
    this.filling = batch.items.length < this.fullAt ? batch : undefined;
    return batch.done;
  }

  /** Resolves once all that was added so far has settled. */
  async settled(): Promise<void> {
    await this.last;
  }

  private open(): Batch<T> {
    const items: T[] = [];
    const done = this.last.then(() => {
      if (this.filling?.items === items) this.filling = undefined;
      return this.run(items).finally(() => (this.held -= items.length));
    });
    const pause = (): Promise<void> | undefined => {
      const pauseMs = this.pauseMsAfter(items);
      return pauseMs > 0 ? sleep(pauseMs) : undefined;
    };
    this.last = done.then(pause, () => undefined);
    return { items, done };
  }
}
