import { binaryArray } from '@hearthwatch/database';
import { liveTimeMs } from '@hearthwatch/devices';
import type { Spot } from '../packing/track-change.js';

const { real, text, timestamptz } = binaryArray;

type Column = 'home' | 'time' | 'x' | 'y' | 'z' | 'room' | 'floor' | 'accuracyM';

/** Live locations as an array for each column of `locations`. */
export function spotColumns(spots: readonly Spot[]): Record<Column, Buffer> {
  return {
    home: text(spots.map(({ home }) => home)),
    time: timestamptz(spots.map(liveTimeMs)),
    x: real(spots.map(({ x }) => x)),
    y: real(spots.map(({ y }) => y)),
    z: real(spots.map(({ z }) => z)),
    room: text(spots.map(({ room }) => room)),
    floor: text(spots.map(({ floor }) => floor)),
    accuracyM: real(spots.map(({ accuracyM }) => accuracyM)),
  };
}
