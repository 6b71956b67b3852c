import type { Writable } from 'node:stream';
import { readHomeFile, readReportsFile } from '@hearthwatch/files';
import { HomeLocator, locateRecording, ROUND_WAIT_MS } from '@hearthwatch/locator';
import type { LocatorCounts } from '@hearthwatch/locator';
import { buildAnchorMap, methodNamed } from '@hearthwatch/solver';
import type { InputError } from '@hearthwatch/validation';
import type { OnProgress } from '../terminal.js';
import { writePositions } from './positions-csv.js';

const MOST_BAD_ROWS_SHOWN = 100;

export interface LocateRequest {
  readonly homePath: string;
  readonly reportsPath: string;
  readonly method?: string;
}

function summaryOf(counts: LocatorCounts, badRows: number): string {
  const shown = badRows > MOST_BAD_ROWS_SHOWN ? ` (the first ${MOST_BAD_ROWS_SHOWN} shown)` : '';
  const tallies = {
    'rounds with no position': counts.unsolvedRounds,
    'duplicate reports': counts.duplicateReports,
    'late reports': counts.lateReports,
    [`bad rows skipped${shown}`]: badRows,
  };
  return Object.entries(tallies)
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `${what}: ${count}`)
    .join('; ');
}

export async function locate(
  { homePath, reportsPath, method }: LocateRequest,
  output: Writable,
  warn: (message: string) => void,
  onProgress?: OnProgress,
): Promise<{ badRows: number }> {
  const options = { method: methodNamed(method), trustDeviceTimes: true };
  const home = await readHomeFile(homePath, { onWarning: warn });
  const locator = new HomeLocator(buildAnchorMap(home), options);
  let badRows = 0;
  const reports = readReportsFile(reportsPath, {
    anchors: new Set(home.anchors.map(({ id }) => id)),
    slackMs: ROUND_WAIT_MS,
    onWarning: warn,
    onProgress,
    onBadRow: (error: InputError) => {
      if (++badRows <= MOST_BAD_ROWS_SHOWN) warn(error.message);
    },
  });
  const isComplete = await writePositions(locateRecording(locator, reports), output);
  const summary = summaryOf(locator.takeCounts(), badRows);
  if (isComplete && summary !== '') warn(`${reportsPath}: ${summary}`);
  return { badRows };
}
