import type { Report } from '@hearthwatch/devices';
import type { Link } from './reading.js';
import { Recent } from './recent.js';

/** Above the jitter of USB serial ports, and half the time between blinks at 10 Hz. */
export const DEFAULT_JOIN_MS = 50;
/** A counter of 8 bits takes longer than this to come round. */
const COUNTER_HOLDS_MS = 1000;
const MOST_BLINKS_KEPT = 64;

/** What one line told of one watch, under our ids. */
export interface Sighting {
  readonly watch: string;
  readonly counter?: number;
  readonly isTagsCounter?: boolean;
  readonly links: readonly (Link & { readonly anchor: string })[];
}

interface Blink {
  readonly seq: number;
  readonly timeMs: number;
  readonly heardAtMs: number;
  readonly heard: Map<string, { readonly counter?: number; readonly rangeM?: number }>;
  tagsCounter?: number;
}

/**
 * Gives the reports of one blink one `seq` and one time, which is what the server joins on. Kits'
 * counters are missing, or are each anchor's own, so the time of arrival decides unless the tag's
 * own counter matches. Nothing is held back: the server does the waiting.
 */
export class BlinkJoiner {
  private readonly blinks = new Recent<Blink[]>();
  private opened = 0;

  constructor(private readonly joinMs = DEFAULT_JOIN_MS) {}

  /** Of all watches, so far. */
  get blinkCount(): number {
    return this.opened;
  }

  /** Leaves out what has been reported already, as when a tag and its anchors all print a round. */
  join({ watch, counter, isTagsCounter, links }: Sighting, nowMs: number): Report[] {
    const all = this.blinks.get(watch) ?? [];
    const recent = all.filter(({ heardAtMs }) => Math.abs(nowMs - heardAtMs) < COUNTER_HOLDS_MS);
    const fresh = links.filter(({ anchor, rangeM }) => {
      const isSame = ({ heard }: Blink): boolean =>
        heard.get(anchor)?.counter === counter && heard.get(anchor)?.rangeM === rangeM;
      return counter === undefined || !recent.some(isSame);
    });
    if (fresh.length === 0) return [];

    const tagsCounter = isTagsCounter ? counter : undefined;
    const hasRoom = ({ heard }: Blink): boolean => !fresh.some(({ anchor }) => heard.has(anchor));
    const withRoom = recent.filter(hasRoom);
    const blink =
      withRoom.findLast((each) => tagsCounter !== undefined && each.tagsCounter === tagsCounter) ??
      withRoom.find(
        (each) => each === all.at(-1) && Math.abs(nowMs - each.heardAtMs) <= this.joinMs,
      ) ??
      this.open(watch, all, nowMs);
    blink.tagsCounter ??= tagsCounter;
    return fresh.map((link) => {
      blink.heard.set(link.anchor, { counter, rangeM: link.rangeM });
      return { watch, seq: blink.seq, timeMs: blink.timeMs, ...link };
    });
  }

  private open(watch: string, earlier: readonly Blink[], nowMs: number): Blink {
    this.opened += 1;
    const last = earlier.at(-1);
    // Lines that are read together still need times of their own, unless the clock was set back.
    const timeMs = last && nowMs >= last.heardAtMs ? Math.max(nowMs, last.timeMs + 1) : nowMs;
    const seq = last ? (last.seq + 1) >>> 0 : 0;
    const blink: Blink = { seq, timeMs, heardAtMs: nowMs, heard: new Map() };
    this.blinks.set(watch, [...earlier.slice(1 - MOST_BLINKS_KEPT), blink]);
    return blink;
  }
}
