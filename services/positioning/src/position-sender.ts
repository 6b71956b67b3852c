import type { Bus } from '@hearthwatch/bus';
import { topics, type Position } from '@hearthwatch/events';

/**
 * Publishes one batch of positions while the next is solved. A round can be solved only once, so
 * what fails to go is kept for the next try. A crash loses the batch that is on its way.
 */
export class PositionSender {
  private unsent: Position[] = [];
  /** Gives its error, if any. */
  private underWay: Promise<{ error: unknown } | undefined> = Promise.resolve(undefined);

  constructor(private readonly bus: Bus) {}

  get hasUnsent(): boolean {
    return this.unsent.length > 0;
  }

  /** One call at a time. It waits for the batch before, and rejects if that failed. */
  async send(positions: readonly Position[]): Promise<void> {
    const failure = await this.underWay;
    const batch = this.unsent.concat(positions);
    this.unsent = [];
    this.underWay = this.bus.publish(topics.positions, batch).then(
      () => undefined,
      (error: unknown) => {
        this.unsent = batch;
        return { error };
      },
    );
    if (failure) throw failure.error;
  }

  async close(): Promise<void> {
    await this.underWay;
  }
}
