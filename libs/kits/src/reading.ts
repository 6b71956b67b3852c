/** What was measured over one link. Angles follow our convention: positive to the anchor's left. */
export interface Link {
  readonly rangeM?: number;
  readonly pdoaRad?: number;
  readonly aoaDeg?: number;
  readonly rxPowerDbm?: number;
}

/** One tag's links in one blink. A missing id stands for the board that printed the line. */
export interface Ranges {
  readonly kind: 'ranges';
  readonly tag?: string;
  readonly counter?: number;
  /** The tag does the counting, so every anchor gives one blink the same number. */
  readonly isTagsCounter?: boolean;
  readonly links: readonly (Link & { readonly anchor?: string })[];
}

/** A position that the kit worked out, in metres in the kit's own frame. */
export interface Fix {
  readonly kind: 'fix';
  readonly tag?: string;
  readonly timeMs?: number;
  readonly x: number;
  readonly y: number;
  readonly z?: number;
}

export interface Gps {
  readonly kind: 'gps';
  readonly tag: string;
  readonly timeMs: number;
  readonly lat: number;
  readonly lon: number;
  readonly accuracyM?: number;
}

export interface Battery {
  readonly kind: 'battery';
  readonly tag: string;
  readonly batteryPercent: number;
  readonly charging?: boolean;
}

export interface Acceleration {
  readonly kind: 'acceleration';
  readonly tag: string;
  /** Of the last sample. */
  readonly timeMs?: number;
  readonly samplesG: readonly (readonly number[])[];
}

/** Reasons quote none of the input, so that they can be counted and give nobody's place away. */
export interface Remark {
  /** `note` is the kit working as it should, with nothing to send; `unreadable` is a fault. */
  readonly kind: 'note' | 'unreadable';
  readonly reason: string;
}

/** What a kit said, in our units and under the kit's own ids. */
export type Reading =
  | Ranges
  | Fix
  | Gps
  | Battery
  | Acceleration
  | Remark
  | { readonly kind: 'motion'; readonly tag: string; readonly moving: boolean }
  | { readonly kind: 'presence'; readonly anchor: string; readonly present: boolean };

/** Decoders may keep state between calls, so each stream needs its own. None throws. */
export type LineDecoder = (line: string) => Reading[];
export type MessageDecoder = (topic: string, payload: string, retained: boolean) => Reading[];

export function note(reason: string): Remark {
  return { kind: 'note', reason };
}

export function unreadable(reason: string): Remark {
  return { kind: 'unreadable', reason };
}

export const NO_FIX = note('the kit has no fix');
export const RETAINED = note('a retained message is old, and was not sent on');
