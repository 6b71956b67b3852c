import { readHomeDocument, readReportsFile, readSpotsFile } from '@hearthwatch/files';
import { calibrate, Sightings } from '@hearthwatch/survey';
import { InputError } from '@hearthwatch/validation';
import type { OnProgress } from '../terminal.js';
import { calibrationTable } from './calibration-table.js';

const MOST_BAD_ROWS_SHOWN = 20;
/** As long as a round may take to come in. */
const SLACK_MS = 1000;

export interface CalibrateRequest {
  readonly homePath: string;
  readonly reportsPath: string;
  readonly spotsPath: string;
}

export async function calibrateHome(
  { homePath, reportsPath, spotsPath }: CalibrateRequest,
  tell: (message: string) => void,
  onProgress?: OnProgress,
): Promise<{ document: string; badRows: number }> {
  const { home, written } = await readHomeDocument(homePath, { onWarning: tell });
  const floors = home.floors?.map(({ id }) => id) ?? [];
  const spots = await readSpotsFile(spotsPath, { floors, onWarning: tell });
  if (floors.length > 1 && spots.some(({ floor }) => floor === undefined)) {
    tell(`${spotsPath}: spots with no floor are taken to be on "${floors[0] ?? ''}"`);
  }
  const sightings = new Sightings(spots);
  let badRows = 0;
  for await (const report of readReportsFile(reportsPath, {
    anchors: new Set(home.anchors.map(({ id }) => id)),
    slackMs: SLACK_MS,
    onWarning: tell,
    onProgress,
    onBadRow: ({ message }) => {
      if (++badRows <= MOST_BAD_ROWS_SHOWN) tell(message);
    },
  })) {
    sightings.add(report);
  }
  if (badRows > 0) tell(`${reportsPath}: bad rows skipped: ${badRows}`);
  if (sightings.rounds === 0) {
    throw new InputError(
      `${spotsPath}: no spot has the watch and time of a report in ${reportsPath}`,
    );
  }
  const unheard = spots.length - sightings.spotsHeard;
  if (unheard > 0) tell(`${spotsPath}: rows that match no report: ${unheard}`);

  const { places, anchors } = calibrate(home, sightings.all);
  tell(`Places: ${places}; rounds: ${sightings.rounds}; ± is one standard deviation.`);
  tell(calibrationTable(anchors));
  const corrected = anchors.map(({ anchor }, index) => ({ ...written.anchors[index], ...anchor }));
  return { document: JSON.stringify({ ...written, anchors: corrected }, null, 2), badRows };
}
