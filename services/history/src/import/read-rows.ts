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

async function* readFile(
  file: UploadedFile,
  review: Review,
  count: () => void,
): AsyncGenerator<ImportRow> {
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
      count();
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
        count();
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

/** The sound rows of every file. The others are refused in the review. */
export async function* readRows(
  files: readonly UploadedFile[],
  review: Review,
): AsyncGenerator<ImportRow> {
  let rows = 0;
  const count = (): void => {
    if (++rows <= IMPORT_LIMITS.rows) return;
    throw new ApiProblem(
      413,
      `An import takes at most ${IMPORT_LIMITS.rows} rows. Split the list.`,
    );
  };
  for (const file of files) yield* readFile(file, review, count);
}
