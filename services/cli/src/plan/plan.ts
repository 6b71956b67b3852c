import { writeFile } from 'node:fs/promises';
import { readHomeDocument } from '@hearthwatch/files';
import { accuracyMap, drawPlan, suggestAnchors } from '@hearthwatch/survey';
import { InputError, messageOf } from '@hearthwatch/validation';
import type { OnProgress } from '../terminal.js';
import { caveats, roomTable, suggestionTable } from './plan-summary.js';

export interface PlanRequest {
  readonly home: string;
  readonly suggest?: number;
  readonly keep?: boolean;
  readonly writeHome?: string;
  readonly arrivalTimes?: boolean;
}

function about<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** Gives the SVG. */
export async function plan(
  request: PlanRequest,
  tell: (message: string) => void,
  progress?: (step: string) => OnProgress,
): Promise<string> {
  const { suggest, keep = false, writeHome, arrivalTimes } = request;
  if (suggest === undefined && (keep || writeHome !== undefined)) {
    throw new InputError(`${keep ? '--keep' : '--write-home'} needs --suggest N`);
  }
  const { home: given, written } = await readHomeDocument(request.home, { onWarning: tell });
  const kept = suggest === undefined || keep ? written.anchors : [];
  const added = suggest
    ? about(request.home, () => suggestAnchors(given, suggest, kept, progress?.('Placing anchors')))
    : [];
  const home = { ...given, anchors: [...kept, ...added] };
  // Without rooms the floor is the box round the anchors, and new ones must not shrink it.
  const distances = arrivalTimes ? 'arrivals' : 'ranges';
  const accuracy = about(request.home, () =>
    accuracyMap(home, distances, given, progress?.('Mapping accuracy')),
  );

  for (const caveat of caveats(home, accuracy)) tell(`${request.home}: ${caveat}`);
  if (added.length > 0) tell(`${suggestionTable(home, added)}\n`);
  tell(roomTable(home, accuracy));
  if (writeHome !== undefined) {
    const document = JSON.stringify({ ...written, anchors: home.anchors }, null, 2);
    await writeFile(writeHome, `${document}\n`).catch((error: unknown) => {
      throw new InputError(`${writeHome}: cannot be written: ${messageOf(error)}`);
    });
  }
  return drawPlan(home, accuracy, new Set(added.map(({ id }) => id)));
}
