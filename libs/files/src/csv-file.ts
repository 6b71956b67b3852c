import { pipeline } from 'node:stream';
import { InputError } from '@hearthwatch/validation';
import { CsvError, parse, type Info } from 'csv-parse';
import { findHeader, type Columns } from './csv-header.js';
import { CsvRow, type Table } from './csv-row.js';
import type { FileListener } from './listener.js';
import { nameOf, type Source } from './source.js';
import { errorAt, readText } from './text-file.js';

const HEADER_WITHIN_CHARACTERS = 8192;
const LONGEST_ROW_CHARACTERS = 65_536;

export interface CsvListener extends FileListener {
  /** Told of each bad row, which is then skipped. Without it, the first one ends the reading. */
  readonly onBadRow?: (error: InputError) => void;
}

interface ParsedRow {
  readonly record: string[];
  readonly info: Info;
}

/** The parser's own limit counts what is in the cells, so a line of bare separators passes it. */
async function* withShortLines(
  path: string,
  text: AsyncIterable<string>,
): AsyncGenerator<string, void> {
  let openLength = 0;
  for await (const piece of text) {
    const firstEnd = piece.search(/[\r\n]/);
    openLength += firstEnd < 0 ? piece.length : firstEnd;
    if (openLength > LONGEST_ROW_CHARACTERS) throw rowTooLong(path);
    if (firstEnd >= 0) {
      openLength = piece.length - 1 - Math.max(piece.lastIndexOf('\n'), piece.lastIndexOf('\r'));
    }
    yield piece;
  }
}

function rowTooLong(where: string): InputError {
  return new InputError(
    `${where}: has a row over the limit of ${LONGEST_ROW_CHARACTERS} characters; is a quote left open, or is it not CSV?`,
  );
}

async function readTop(text: AsyncIterator<string, void>): Promise<string> {
  let top = '';
  while (top.length < HEADER_WITHIN_CHARACTERS) {
    const piece = await text.next();
    if (piece.done) break;
    top += piece.value;
  }
  return top;
}

function parseRows(
  top: string,
  rest: AsyncIterable<string>,
  delimiter: string,
): AsyncIterable<ParsedRow> {
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: LONGEST_ROW_CHARACTERS,
    info: true,
  });
  async function* whole(): AsyncGenerator<string> {
    yield top;
    yield* rest;
  }
  // An error destroys the parser, so it reaches whoever iterates over it.
  return pipeline(whole, parser, () => undefined);
}

/** A missing or extra cell shifts its neighbours into the wrong columns. */
function checkWidth({ path, header }: Table, line: number, cells: readonly string[]): void {
  const width = header.cells.findLastIndex((cell) => cell !== '') + 1;
  if (cells.length >= width && cells.slice(width).every((cell) => cell === '')) return;
  throw errorAt(path, line, `has ${cells.length} cells, but the header has ${width}`);
}

/** Streams a CSV file, however it was saved. `read` refuses a row by throwing an `InputError`. */
export async function* readCsv<T>(
  source: Source,
  columns: Columns,
  read: (row: CsvRow) => T,
  listener: CsvListener,
): AsyncGenerator<T> {
  const { onBadRow, onWarning } = listener;
  const path = nameOf(source);
  const text = withShortLines(path, readText(source, listener));
  let line = 0;
  let hasRows = false;
  try {
    const top = await readTop(text);
    const header = findHeader(path, top, columns);
    if (header.ignored.length > 0) {
      onWarning?.(`${path}: ignoring unknown column ${header.ignored.join(', ')}`);
    }
    const table: Table = { path, header, decimalMark: undefined };
    for await (const { record, info } of parseRows(
      top.slice(header.offset),
      text,
      header.delimiter,
    )) {
      line = header.line - 1 + info.lines;
      const isHeader = record.every((cell, index) => cell === header.cells[index]);
      if (isHeader || record.every((cell) => cell === '')) continue;
      hasRows = true;
      try {
        checkWidth(table, line, record);
        yield read(new CsvRow(table, line, record));
      } catch (error) {
        if (!onBadRow || !(error instanceof InputError)) throw error;
        onBadRow(error);
      }
    }
    if (!hasRows) onWarning?.(`${path}: has a header but no rows`);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === 'CSV_MAX_RECORD_SIZE') throw rowTooLong(`${path}, after line ${line}`);
    throw new InputError(`${path}, after line ${line}: is not valid CSV: ${error.message}`);
  } finally {
    await text.return();
  }
}
