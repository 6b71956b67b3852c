import { Recent } from '@hearthwatch/kits';

export const HEARTBEAT_EVERY_MS = 60_000;

/**
 * Speaks for one source's anchors. A kit is silent while no tag is near, so silence proves nothing.
 * Nor does an open port, which may have the wrong speed or the wrong board. So an anchor is alive
 * from the source's first readable output until the source is lost.
 */
export class Heartbeats {
  private readonly present = new Recent<boolean>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly board: string | undefined,
    private readonly send: (anchor: string, online: boolean) => void,
  ) {}

  get isBeating(): boolean {
    return this.timer !== undefined;
  }

  heard(): void {
    if (this.timer) return;
    if (this.board !== undefined) this.present.set(this.board, true);
    this.timer = setInterval(() => {
      this.sayOfPresent(true);
    }, HEARTBEAT_EVERY_MS);
    this.sayOfPresent(true);
  }

  /** A gateway's word on one of its anchors. */
  told(anchor: string, present: boolean): void {
    if (this.present.repeats(anchor, present)) return;
    if (this.timer || !present) this.send(anchor, present);
  }

  lost(): void {
    if (this.timer) this.sayOfPresent(false);
    clearInterval(this.timer);
    this.timer = undefined;
    this.present.clear();
  }

  private sayOfPresent(online: boolean): void {
    for (const [anchor, present] of this.present) if (present) this.send(anchor, online);
  }
}
