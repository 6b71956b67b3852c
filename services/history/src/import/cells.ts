import type { CsvRow } from '@hearthwatch/files';
import { homeSchema, nameField } from '@hearthwatch/home';
import { check, isId } from '@hearthwatch/validation';
import type { z } from 'zod';

const MONTH = '(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const AS_TEXT = 'format the column as text and enter the ids again';
const IF_RIGHT = 'if it is right, write it as ="…"';

/** What a spreadsheet makes of an id that it takes for something else. */
const MANGLED: readonly (readonly [RegExp, string])[] = [
  [/^\d([.,]\d+E[+-]?|E\+)\d+$/i, `was rounded by a spreadsheet; ${AS_TEXT}`],
  // Excel keeps 15 digits of a number, and writes zeros for the rest.
  [/^[1-9]\d{14}0+$/, `may have lost its last digits in a spreadsheet; ${AS_TEXT}, or ${IF_RIGHT}`],
  [/^\d+\.0+$/, `was saved as a fraction; ${AS_TEXT}, or ${IF_RIGHT}`],
  [
    new RegExp(String.raw`^(\d\d?-${MONTH}(-\d{2,4})?|${MONTH}-\d\d|\d\d\.\d\d\.\d{4})$`),
    `was turned into a date by a spreadsheet; ${AS_TEXT}, or ${IF_RIGHT}`,
  ],
  [/^(none|null|nan|n\/?a|tb[acd]|unknown|yes|no|true|false)$/i, 'is no id; leave the cell empty'],
];
/** The form in which exports keep a spreadsheet from changing a value. */
const LITERAL = /^="(.*)"$/;
const FORMULA_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NULL!|NUM!|SPILL!|#+)$/;

export function checkedCell<T>(
  row: CsvRow,
  column: string,
  schema: z.ZodType<T>,
  value: unknown,
): T {
  const checked = check(schema, value);
  if (checked.ok) return checked.value;
  throw row.refusal(column, `is refused: ${checked.problems[0]?.message ?? ''}`);
}

export function idCell(row: CsvRow, column: string): string {
  const text = row.text(column);
  const literal = LITERAL.exec(text)?.[1];
  if (literal !== undefined && isId(literal)) return literal;
  const cause = MANGLED.find(([pattern]) => pattern.test(text))?.[1];
  if (cause !== undefined) throw row.refusal(column, cause);
  return row.id(column);
}

export function nameCell(row: CsvRow, column: string): string {
  const text = row.text(column);
  if (text.includes('\uFFFD')) {
    throw row.refusal(column, 'has a letter that cannot be read; save the file as CSV UTF-8');
  }
  if (/\p{Cc}/u.test(text)) {
    throw row.refusal(
      column,
      'has a line break or control character; is a quotation mark missing?',
    );
  }
  if (FORMULA_ERROR.test(text)) throw row.refusal(column, 'is the error of a formula');
  return checkedCell(row, column, nameField, text.normalize().replaceAll(/\s+/g, ' '));
}

export function timeZoneCell(row: CsvRow, column: string): string {
  const text = row.text(column);
  // The runtime knows abbreviations too, but to it BST is the time of Bangladesh.
  const isName = text === 'UTC' || text.includes('/');
  if (!isName || !check(homeSchema.shape.timeZone, text).ok) {
    throw row.refusal(column, 'is not the name of a time zone, such as Europe/London');
  }
  return text;
}
