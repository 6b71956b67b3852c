import type { DailyWindow } from '@hearthwatch/home';
import { DateTime } from 'luxon';
import { MINUTE_MS } from './time.js';

/** Every instant at which the clock reads this time on that day: two when the clocks go back. */
function instantsOf(day: DateTime, clockTime: string): number[] {
  const [hour = 0, minute = 0] = clockTime.split(':').map(Number);
  const { year, month, zone } = day;
  const time = DateTime.fromObject({ year, month, day: day.day, hour, minute }, { zone });
  if (time.hour === hour % 24 && time.minute === minute) {
    return time.getPossibleOffsets().map((instant) => instant.toMillis());
  }
  // The clocks jumped over this time, and Luxon moved it later by the jump: add the jump itself.
  let jumpMs = time.toMillis();
  while (zone.offset(jumpMs - MINUTE_MS) === time.offset) jumpMs -= MINUTE_MS;
  return [jumpMs, time.toMillis()];
}

interface Span {
  readonly fromMs: number;
  readonly untilMs: number;
  readonly open: boolean;
}

const NO_SPAN: Span = { fromMs: 0, untilMs: 0, open: false };
const MOST_SHARED = 1000;
/** Most homes have the same windows, and a look-up takes a good part of a millisecond. */
const latestSpans = new Map<string, Span>();

function covers({ fromMs, untilMs }: Span, timeMs: number): boolean {
  return timeMs >= fromMs && timeMs < untilMs;
}

/**
 * A window in a home's own time zone. Where a clock change leaves doubt, it opens at the earlier
 * reading and closes at the later, so it is never skipped and never opens twice in a night.
 */
export class WindowClock {
  private known = NO_SPAN;

  constructor(
    private readonly window: DailyWindow,
    private readonly timeZone: string,
  ) {}

  /** When the window opened, if it is open at this time. */
  openedAtMs(timeMs: number): number | undefined {
    if (!covers(this.known, timeMs)) this.known = this.shared(timeMs);
    return this.known.open ? this.known.fromMs : undefined;
  }

  private shared(timeMs: number): Span {
    const key = `${this.timeZone} ${this.window.from} ${this.window.to}`;
    const latest = latestSpans.get(key) ?? NO_SPAN;
    if (covers(latest, timeMs)) return latest;
    if (latestSpans.size >= MOST_SHARED) latestSpans.clear();
    const span = this.lookUp(timeMs);
    latestSpans.set(key, span);
    return span;
  }

  private lookUp(timeMs: number): Span {
    const { from, to } = this.window;
    const noon = DateTime.fromMillis(timeMs, { zone: this.timeZone }).set({ hour: 12 });
    for (const days of [-1, 0, 1]) {
      const day = noon.plus({ days });
      const opensMs = Math.min(...instantsOf(day, from));
      const closesMs = Math.max(...instantsOf(to > from ? day : day.plus({ days: 1 }), to));
      if (timeMs >= closesMs) continue;
      return timeMs < opensMs
        ? { fromMs: timeMs, untilMs: opensMs, open: false }
        : { fromMs: opensMs, untilMs: closesMs, open: true };
    }
    return this.known;
  }
}
