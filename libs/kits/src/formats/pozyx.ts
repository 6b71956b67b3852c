// Pozyx: an array of `{tagId, timestamp, success, data}`, in seconds, millimetres and mg.
import {
  NO_FIX,
  note,
  RETAINED,
  unreadable,
  type MessageDecoder,
  type Reading,
} from '../reading.js';
import { Recent } from '../recent.js';
import { fieldsOf, jsonOf, listOf, numberOf, within, type Fields } from '../values.js';

const MOST_MG = 1_000_000;

function samplesIn(tagData: Fields | undefined): number[][] {
  const samples = (listOf(tagData?.accelerometer) ?? []).map((sample) =>
    (listOf(sample) ?? []).map((mg) => (within(mg, -MOST_MG, MOST_MG) ?? NaN) / 1000),
  );
  // Leaving one out would shift the rest in time.
  return samples.every((sample) => sample.length === 3 && !sample.includes(NaN)) ? samples : [];
}

export function pozyxDecoder(): MessageDecoder {
  const lastTimesS = new Recent<number>();

  const decodeTag = (item: unknown): Reading[] => {
    const { tagId, timestamp, success, data } = fieldsOf(item) ?? {};
    if (typeof tagId !== 'string' && typeof tagId !== 'number') return [unreadable('has no tagId')];
    const tag = String(tagId).slice(0, 128);
    const timeS = within(timestamp, 1, 1e11);
    if (timeS !== undefined && lastTimesS.repeats(tag, timeS))
      return [note('a message came twice')];
    const timeMs = timeS === undefined ? undefined : Math.round(timeS * 1000);

    const { coordinates, tagData } = fieldsOf(data) ?? {};
    const place = fieldsOf(coordinates);
    const [x, y, z] = [place?.x, place?.y, place?.z].map((value) => {
      const mm = numberOf(value);
      return mm === undefined ? undefined : mm / 1000;
    });
    const hasFix = success !== false && x !== undefined && y !== undefined && (x !== 0 || y !== 0);
    const readings: Reading[] = [hasFix ? { kind: 'fix', tag, timeMs, x, y, z } : NO_FIX];
    const samplesG = samplesIn(fieldsOf(tagData));
    if (samplesG.length > 0) readings.push({ kind: 'acceleration', tag, timeMs, samplesG });
    return readings;
  };

  return (_, payload, retained) => {
    if (retained) return [RETAINED];
    return listOf(jsonOf(payload))?.flatMap(decodeTag) ?? [unreadable('is not a JSON array')];
  };
}
