import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { FallDetector, type FallDetection } from '@hearthwatch/falls';
import { readSamplesFile, type RecordedSample } from '@hearthwatch/files';
import { stringify } from 'csv-stringify';
import type { OnProgress } from '../terminal.js';

const COLUMNS = ['watch', 'time_ms', 'confidence'];
const MOST_BAD_ROWS_SHOWN = 100;

function rowOf(watch: string, { timeMs, confidence }: FallDetection): unknown[] {
  return [watch, timeMs, confidence.toFixed(3)];
}

async function* rowsOf(samples: AsyncIterable<RecordedSample>): AsyncGenerator<unknown[]> {
  const detectors = new Map<string, FallDetector>();
  for await (const { watch, timeMs, ax, ay, az } of samples) {
    let detector = detectors.get(watch);
    if (!detector) detectors.set(watch, (detector = new FallDetector()));
    for (const fall of detector.addSample(timeMs, ax, ay, az)) yield rowOf(watch, fall);
  }
  for (const [watch, detector] of detectors) {
    for (const fall of detector.flush()) yield rowOf(watch, fall);
  }
}

export async function falls(
  samplesPath: string,
  output: Writable,
  warn: (message: string) => void,
  onProgress?: OnProgress,
): Promise<{ badRows: number }> {
  let badRows = 0;
  const samples = readSamplesFile(samplesPath, {
    onWarning: warn,
    onProgress,
    onBadRow: ({ message }) => {
      if (++badRows <= MOST_BAD_ROWS_SHOWN) warn(message);
    },
  });
  try {
    const csv = stringify({ header: true, columns: COLUMNS });
    await pipeline(rowsOf(samples), csv, output, { end: false });
  } catch (error) {
    // The reader went away first, as `head` does.
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return { badRows };
    throw error;
  }
  const shown = badRows > MOST_BAD_ROWS_SHOWN ? ` (the first ${MOST_BAD_ROWS_SHOWN} shown)` : '';
  if (badRows > 0) warn(`${samplesPath}: bad rows skipped${shown}: ${badRows}`);
  return { badRows };
}
