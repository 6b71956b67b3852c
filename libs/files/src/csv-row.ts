import { isId, type InputError } from '@hearthwatch/validation';
import type { Header } from './csv-header.js';
import { INSTANT_FORM, parseInstant } from './instant.js';
import { errorAt } from './text-file.js';

const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** A spreadsheet shows numbers of 12 digits or more as 1.7E+12, and saves what it shows. */
const CUT_SHORT = /^[+-]?\d([.,]\d{1,9})?e\+?(1[1-9]|[2-9]\d)$/i;
const DATE_OR_CLOCK = /^\d{1,4}([-/.]\d\d?[-/.]\d|:\d\d)/;
const LONGEST_QUOTE = 40;

/** What the rows of one file share. */
export interface Table {
  readonly path: string;
  readonly header: Header;
  /** Known from the first fraction; a file keeps to one, so the other would group thousands. */
  decimalMark: string | undefined;
}

/** Typed access to one row's cells. A bad cell throws an error naming its line and column. */
export class CsvRow {
  constructor(
    private readonly table: Table,
    readonly line: number,
    private readonly cells: readonly string[],
  ) {}

  text(column: string): string {
    return this.cells[this.table.header.indexOf.get(column) ?? -1]?.trim() ?? '';
  }

  refusal(column: string, cause: string): InputError {
    const text = this.text(column);
    const what =
      text === '' ? 'is empty' : `${JSON.stringify(text.slice(0, LONGEST_QUOTE))} ${cause}`;
    return errorAt(this.table.path, this.line, `${column}: ${what}`);
  }

  id(column: string): string {
    const text = this.text(column);
    if (!isId(text)) throw this.refusal(column, 'is not an id of letters, digits or _ . : @ -');
    return text;
  }

  number(column: string): number {
    const text = this.text(column).replace('\u2212', '-');
    const value = NUMBER.test(text) ? Number(text.replace(',', '.')) : NaN;
    if (!Number.isFinite(value)) throw this.refusal(column, 'is not a number');
    if (CUT_SHORT.test(text)) {
      throw this.refusal(column, 'has lost digits; save the column as plain numbers');
    }
    const mark = /[.,]/.exec(text)?.[0];
    if (mark !== undefined && mark !== (this.table.decimalMark ??= mark)) {
      throw this.refusal(
        column,
        `does not use the file's decimal mark, "${this.table.decimalMark}"`,
      );
    }
    return value;
  }

  optionalNumber(column: string): number | undefined {
    return this.text(column) === '' ? undefined : this.number(column);
  }

  /** Milliseconds, or an ISO time. They are mostly whole, so "1,000" is not taken for 1 ms. */
  timeMs(column: string): number {
    const text = this.text(column);
    if (DATE_OR_CLOCK.test(text)) {
      const instantMs = parseInstant(text);
      if (instantMs !== undefined) return instantMs;
      throw this.refusal(column, `is not in milliseconds, so it ${INSTANT_FORM}`);
    }
    const isPlain = this.table.header.delimiter === ',' && !text.includes(',');
    if (!isPlain && MAYBE_THOUSANDS.test(text)) {
      throw this.refusal(column, 'is ambiguous; write times without a thousands separator');
    }
    return this.number(column);
  }

  counter(column: string): number {
    const value = this.number(column);
    if (!Number.isInteger(value) || value < 0 || MAYBE_THOUSANDS.test(this.text(column))) {
      throw this.refusal(column, 'is not a plain whole number of 0 or more');
    }
    return value;
  }
}
