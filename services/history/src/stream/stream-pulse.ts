import { Injectable } from '@nestjs/common';

export const POLL_MS = 100;

/**
 * Wakes all the open streams together, so that they share their queries: at once when this
 * instance has news, and otherwise often enough to see another's.
 */
@Injectable()
export class StreamPulse {
  beat = 0;
  private next: { promise: Promise<void>; resolve: () => void } | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** Resolves once the pulse has gone past this beat. */
  after(beat: number): Promise<void> {
    if (this.beat > beat) return Promise.resolve();
    if (!this.next) {
      let resolve = (): void => undefined;
      const promise = new Promise<void>((given) => (resolve = given));
      this.next = { promise, resolve };
      this.timer = setTimeout(() => {
        this.wake();
      }, POLL_MS);
    }
    return this.next.promise;
  }

  wake(): void {
    this.beat += 1;
    clearTimeout(this.timer);
    this.next?.resolve();
    this.next = undefined;
  }
}
