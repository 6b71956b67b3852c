import { readCsv, type CsvRow } from '@hearthwatch/files';
import { IMPORT_LIMITS } from '@hearthwatch/home';
import { InputError } from '@hearthwatch/validation';
import { ApiProblem } from '../http/problem.js';
import type { UploadedFile } from '../http/upload.js';
import {
  ANCHOR_LAYOUT,
  HEADINGS,
  HOME_LAYOUT,
  readFields,
  RESIDENT_LAYOUT,
  type AnchorFields,
  type HomeFields,
  type ResidentFields,
} from './columns.js';
import type { Place, Review } from './review.js';

const [LF, CR] = [0x0a, 0x0d];

/** A row belongs to a home, and may name a resident, an anchor or both. */
export interface ImportRow {
  readonly place: Place;
  readonly home: HomeFields;
  readonly resident: ResidentFields | undefined;
  readonly anchor: AnchorFields | undefined;
}

function rowOf(file: string, row: CsvRow): ImportRow {
  const home = readFields<HomeFields>(row, HOME_LAYOUT);
  if (!home) throw row.refusal('home', 'is empty');
  const resident = readFields<ResidentFields>(row, RESIDENT_LAYOUT);
  const anchor = readFields<AnchorFields>(row, ANCHOR_LAYOUT);
  if (!resident && !anchor && Object.keys(home).length === 1) {
    throw new InputError(
      `${file}, line ${row.line}: has no resident, anchor, home_name or time_zone`,
    );
  }
  return { place: { file, line: row.line }, home, resident, anchor };
}

/** The reader's messages begin with their place. */
function located(file: string, message: string): [Place, string] {
  const rest = message.startsWith(file) ? message.slice(file.length) : message;
  const [start = '', line = 0] = /^(?:, line (\d+))?[:,] /.exec(rest) ?? [];
  return [{ file, line: Number(line) }, rest.slice(start.length)];
}

async function* readFile(file: UploadedFile, review: Review): AsyncGenerator<ImportRow> {
  const whole = { file: file.name, line: 0 };
  // The reader would unpack it, and its size says nothing of its content's.
  if (file.bytes.toString('hex', 0, 2) === '1f8b') {
    review.refuse(whole, 'is compressed; unpack it first');
    return;
  }
  let rows = 0;
  const listener = {
    onBadRow: ({ message }: InputError): void => {
      rows++;
      review.refuse(...located(file.name, message));
    },
    onWarning: (message: string): void => {
      if (!message.endsWith('but no rows')) review.warn(...located(file.name, message));
    },
  };
  // The header is found by its column of homes, under either heading.
  const [, ...homeHeadings] = HOME_LAYOUT.id;
  for (const heading of homeHeadings) {
    const columns = { required: [heading], optional: HEADINGS.filter((one) => one !== heading) };
    try {
      for await (const row of readCsv(file, columns, (one) => rowOf(file.name, one), listener)) {
        rows++;
        yield row;
      }
      if (rows === 0) review.refuse(whole, 'has no rows under its header');
      return;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (rows === 0 && error.message.includes(': has no header;')) continue;
      review.refuse(...located(file.name, error.message));
      return;
    }
  }
  review.refuse(whole, 'has no header with the column home, which every list needs');
}

/** Stops counting once it is past the limit. */
function countOf(byte: number, bytes: Buffer): number {
  let [count, at] = [0, -1];
  while (count <= IMPORT_LIMITS.lines && (at = bytes.indexOf(byte, at + 1)) >= 0) count++;
  return count;
}

/** The sound rows of every file. The others are refused in the review. */
export async function* readRows(
  files: readonly UploadedFile[],
  review: Review,
): AsyncGenerator<ImportRow> {
  // Lines rather than rows, since a blank one is as slow to read as any.
  const lines = files.map(({ bytes }) => Math.max(countOf(LF, bytes), countOf(CR, bytes)));
  if (lines.reduce((sum, count) => sum + count, 0) > IMPORT_LIMITS.lines) {
    const limit = `An import takes at most ${IMPORT_LIMITS.lines} lines, blank ones included.`;
    throw new ApiProblem(413, `${limit} Split the list.`);
  }
  for (const file of files) yield* readFile(file, review);
}
