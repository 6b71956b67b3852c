import { Recent, type BlinkJoiner } from '@hearthwatch/kits';

export const HEARTBEAT_EVERY_MS = 60_000;
/** A day of the wearer being about, in which they pass every anchor that is of any use. */
const MOST_DEAF_BEATS = 24 * 60;

/**
 * Speaks for one source's anchors. A kit is silent while no tag is near, so silence proves nothing.
 * Nor does an open port, which may have the wrong speed or the wrong board. So an anchor is alive
 * from the source's first readable output until the source is lost, or until its board has been
 * silent for too long while other anchors heard a watch.
 */
export class Heartbeats {
  private readonly present = new Recent<boolean>();
  private timer: NodeJS.Timeout | undefined;
  private deafBeats = 0;

  constructor(
    private readonly board: string | undefined,
    private readonly joiner: Pick<BlinkJoiner, 'blinkCount'>,
    private readonly send: (anchor: string, online: boolean) => void,
  ) {}

  get isBeating(): boolean {
    return this.timer !== undefined;
  }

  heard(): void {
    this.deafBeats = 0;
    if (this.timer) return;
    if (this.board !== undefined) this.present.set(this.board, true);
    let { blinkCount } = this.joiner;
    this.timer = setInterval(() => {
      if (this.board !== undefined && this.joiner.blinkCount > blinkCount) this.deafBeats += 1;
      ({ blinkCount } = this.joiner);
      if (this.deafBeats > MOST_DEAF_BEATS) this.lost();
      else this.sayOfPresent(true);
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
