import { MINUTE_MS } from '@hearthwatch/events';

export { HOUR_MS, MINUTE_MS } from '@hearthwatch/events';

/** With nothing newer for this long, even a message that looks old is the best that we have. */
const SUPERSEDES_FOR_MS = 5 * MINUTE_MS;

export interface Stamp {
  /** When we believe it happened; never after `receivedAtMs`. */
  readonly timeMs: number;
  readonly receivedAtMs: number;
}

export const NEVER: Stamp = { timeMs: 0, receivedAtMs: 0 };

/** Keeps a backlog from moving live state back, without letting a clock that was reset freeze it. */
export function isNews(stamp: Stamp, latest: Stamp): boolean {
  return (
    stamp.timeMs >= latest.timeMs || stamp.receivedAtMs - latest.receivedAtMs > SUPERSEDES_FOR_MS
  );
}
