import { DateTime } from 'luxon';

const ISO_WITH_ZONE =
  /^(\d{4}-\d\d-(\d\d))[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(Z|[+-]\d\d(?::?\d\d)?)$/i;
/** Every month has the days up to this one, so the built-in parser cannot roll them over. */
const SAFE_DAY = 28;

/** Nothing for a time without its zone, which would be a guess. */
export function parseInstant(text: string): number | undefined {
  const [, date, day, time, zone] = ISO_WITH_ZONE.exec(text.trim()) ?? [];
  if (date === undefined) return undefined;
  const iso = `${date}T${time ?? ''}${zone ?? ''}`.toUpperCase();
  // Luxon costs more than all the rest of a line.
  const quickMs = Number(day) <= SAFE_DAY ? Date.parse(iso) : NaN;
  const timeMs = Number.isNaN(quickMs) ? DateTime.fromISO(iso).toMillis() : quickMs;
  return Number.isNaN(timeMs) ? undefined : timeMs;
}

export const INSTANT_FORM = 'must be an ISO 8601 time with its zone, such as 2026-01-10T22:00:00Z';
