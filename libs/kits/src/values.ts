import { parseLenientJson } from '@hearthwatch/validation';
import { unreadable, type Link, type Ranges, type Reading } from './reading.js';

/** Subtracting an offset takes a near tag's range a little below zero. The solver has the same bounds. */
const LEAST_RANGE_M = -1;
const MOST_RANGE_M = 100;

export type Fields = Partial<Record<string, unknown>>;

export function fieldsOf(value: unknown): Fields | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined;
}

export function listOf(value: unknown): unknown[] | undefined {
  return Array.isArray(value) ? (value as unknown[]) : undefined;
}

/** Undefined if it is not JSON. */
export function jsonOf(text: string): unknown {
  try {
    return parseLenientJson(text);
  } catch {
    return undefined;
  }
}

/** Kits print some numbers as strings. "NaN", "Invalid" and "" are no number. */
export function numberOf(value: unknown): number | undefined {
  const isDecimal = typeof value === 'string' && /^\s*-?\d+(\.\d+)?\s*$/.test(value);
  const number = isDecimal ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

export function within(value: unknown, least: number, most: number): number | undefined {
  const number = numberOf(value);
  return number !== undefined && number >= least && number <= most ? number : undefined;
}

/** One spelling for a short address: `0x00a1` and `A1` are both `00A1`. */
export function addressOf(value: unknown): string | undefined {
  const digits = typeof value === 'string' ? /^(?:0x)?([\da-f]{1,16})$/i.exec(value) : undefined;
  return digits?.[1]?.toUpperCase().padStart(4, '0');
}

/** Kits are taken to count angles towards their +x, which is to the right of the boresight. */
export function leftward(kitAngle: number | undefined, scale = 1): number | undefined {
  return kitAngle === undefined ? undefined : 0 - kitAngle * scale;
}

export const RAD_PER_DEG = Math.PI / 180;

export function powerOf(value: unknown): number | undefined {
  return within(value, -150, -1);
}

export type RawLink = Link & { readonly anchor?: string; readonly rangeM: number };

/** An absurd range means that the exchange went wrong, so the link's angle goes with it. */
export function ranges(head: Omit<Ranges, 'kind' | 'links'>, raw: readonly RawLink[]): Reading[] {
  const links = raw
    .filter(({ rangeM }) => rangeM >= LEAST_RANGE_M && rangeM <= MOST_RANGE_M)
    .map((link) => ({ ...link, rangeM: Math.max(0, link.rangeM) }));
  const readings: Reading[] = links.length > 0 ? [{ kind: 'ranges', ...head, links }] : [];
  if (links.length < raw.length) {
    readings.push(unreadable(`a range is outside ${LEAST_RANGE_M} to ${MOST_RANGE_M} m`));
  }
  return readings;
}

/** At high rates lines run into each other. Cuts before each match of `start`, a lookahead. */
export function recordsIn(line: string, start: RegExp): string[] {
  return line.split(start).filter((record) => record.trim() !== '');
}
