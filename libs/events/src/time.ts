import { timestampDate, type Timestamp } from '@bufbuild/protobuf/wkt';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** For a time that an event must have; protobuf makes every message field optional. */
export function dateOf(timestamp: Timestamp | undefined): Date {
  if (!timestamp) throw new TypeError('The event lacks one of its times');
  return timestampDate(timestamp);
}
