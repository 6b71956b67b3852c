import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it } from 'vitest';
import {
  readCaptureFile,
  readHomeFile,
  readReportsFile,
  readSpotsFile,
  readTruthFile,
} from './index.js';

const folder = mkdtempSync(join(tmpdir(), 'files-'));
afterAll(() => {
  rmSync(folder, { recursive: true });
});

function saved(content: string | Buffer): string {
  const path = join(folder, 'file');
  writeFileSync(path, content);
  return path;
}

async function read(content: string | Buffer) {
  const [reports, messages]: [unknown[], string[]] = [[], []];
  const note = (message: string) => messages.push(message.replace(`${folder}/`, ''));
  const options = {
    anchors: new Set(['A1', 'A2']),
    slackMs: 200,
    onWarning: note,
    onBadRow: (error: Error) => note(error.message),
  };
  for await (const report of readReportsFile(saved(content), options)) reports.push(report);
  return { reports, messages };
}

describe('a reports file', () => {
  const header = 'time_ms,watch,seq,anchor,range_m,pdoa_rad\n';
  const clean = `${header}0,w1,0,A1,2.5,-0.25\n1000,w1,1,A2,3.125,\n`;

  it.each(
    Object.entries({
      clean,
      'a byte-order mark': `\uFEFF${clean}`,
      'UTF-16': Buffer.from(`\uFEFF${clean}`, 'utf16le'),
      'big-endian UTF-16 with no mark': Buffer.from(clean, 'utf16le').swap16(),
      CRLF: clean.replaceAll('\n', '\r\n'),
      'semicolons and decimal commas': clean.replaceAll(',', ';').replaceAll('.', ','),
      tabs: clean.replaceAll(',', '\t'),
      'a loose header': clean.replace(header, 'Time (ms), WATCH ,Seq,Anchor,Range M,pdoaRad\n'),
      'blank rows': clean.replaceAll('\n', '\n\n,,,,,\n'),
      'ISO times': clean
        .replace('\n0,', '\n1970-01-01T00:00:00Z,')
        .replace('1000,', '1970-01-01 05:30:01.000+05:30,'),
      'a title': `"Flat 1, watch\n\n${clean}`,
    }),
  )('is read the same: %s', async (_, content) => {
    expect(await read(content)).toEqual({
      reports: [
        { timeMs: 0, watch: 'w1', seq: 0, anchor: 'A1', rangeM: 2.5, pdoaRad: -0.25 },
        { timeMs: 1000, watch: 'w1', seq: 1, anchor: 'A2', rangeM: 3.125 },
      ],
      messages: [],
    });
  });

  it.each([
    ['0,w1,0,A1,NaN,', 'range_m: "NaN" is not a number'],
    ['0,w1,0,A9,1,', 'anchor: "A9" is not an anchor of this home'],
    [',w1,0,A1,1,', 'time_ms: is empty'],
    ['0,w1,-1,A1,1,', 'seq: "-1" is not a plain whole number'],
    ['"1,000",w1,0,A1,1,', 'time_ms: "1,000" is ambiguous'],
    ['1.7E+12,w1,0,A1,1,', 'time_ms: "1.7E+12" has lost digits'],
    [
      '2026-01-10T22:00:00,w1,0,A1,1,',
      'time_ms: "2026-01-10T22:00:00" is not in milliseconds, so it must be an ISO 8601 time with its zone',
    ],
    ['01/02/2026 22:00,w1,0,A1,1,', 'time_ms: "01/02/2026 22:00" is not in milliseconds'],
    ['0,w1,0,A1,2,5,1', 'has 7 cells, but the header has 6'],
  ])('names the bad row %s and reads on', async (row, cause) => {
    const { reports, messages } = await read(`Title\n${header}\n${row}\n5,w1,0,A2,1,\n`);
    expect(messages).toEqual([expect.stringContaining(`file, line 4: ${cause}`)]);
    expect(reports).toMatchObject([{ timeMs: 5 }]);
  });

  it.each([
    ['', 'is empty'],
    ['time_ms,watch,anchor,range_m\n', 'line 1: missing column seq'],
    ['time_ms,watch,seq,anchor,range_mm\n', 'line 1: missing column: expected one of range_m'],
    ['time_ms,watch,seq,anchor,range_m,Range M\n', 'column range_m appears twice'],
    [`${header}0,"w1,0,A1,1,\n`, 'is not valid CSV'],
  ])('is refused: %j', async (content, cause) => {
    await expect(read(content)).rejects.toThrow(cause);
  });

  it.each([
    ['a workbook', Buffer.from('PK\x03\x04\x14\x00'), 'is a workbook or a zip archive'],
    ['UTF-32', Buffer.from('fffe000074000000', 'hex'), 'is UTF-32'],
    ['an endless line', header + ','.repeat(200_000), 'a row over the limit of 65536'],
    ['an open quote', `${header}"${'1,\n'.repeat(50_000)}`, 'a row over the limit of 65536'],
    [
      'a gzip bomb',
      gzipSync(header + `${' '.repeat(60_000)}\n`.repeat(200)),
      'over 250 times its size',
    ],
  ])('is refused if it is %s', async (_, content, cause) => {
    await expect(read(content)).rejects.toThrow(cause);
  });

  it.each([
    ['', 'has a header but no rows'],
    ['1767000000,w1,0,A1,1,\n1767000001,w1,1,A1,1,', 'if these are seconds'],
    ['1767000000000000,w1,0,A1,1,', 'if these are microseconds'],
    ['0,w1,0,A1,250,', 'centimetres or millimetres'],
    ['0,w1,0,A1,1,-45', 'are they degrees?'],
  ])('is not read in silence with the rows %j', async (rows, doubt) => {
    expect((await read(header + rows)).messages).toEqual([expect.stringContaining(doubt)]);
  });

  it('tells its progress in the bytes that are stored', async () => {
    const [packed, told] = [gzipSync(clean), [] as unknown[]];
    const onProgress = (...progress: unknown[]) => told.push(progress);
    const options = { anchors: new Set(['A1', 'A2']), slackMs: 200, onProgress };
    for await (const { watch } of readReportsFile(saved(packed), options)) expect(watch).toBe('w1');
    expect(told).toEqual([[packed.length, packed.length]]);
  });

  it('warns of a column that it does not know', async () => {
    const { messages } = await read('time_ms,watch,seq,anchor,range_m,pdoa_deg\n0,w1,0,A1,1,5');
    expect(messages).toEqual(['file: ignoring unknown column pdoa_deg']);
  });

  const rows = (row: (index: number) => string) =>
    Array.from({ length: 30 }, (_, index) => `${index * 1000},${row(index)},1,\n`).join('');

  it.each([() => 'w1', (index: number) => `p${index}`])(
    'is refused if sorted by anchor',
    async (watch) => {
      const content =
        header + ['A1', 'A2'].map((anchor) => rows((i) => `${watch(i)},${i},${anchor}`)).join('');
      await expect(read(content)).rejects.toThrow('line 32: time_ms: the file is out of order');
    },
  );

  it('may be sorted by watch', async () => {
    const { reports } = await read(header + rows((i) => `w1,${i},A1`) + rows((i) => `w2,${i},A1`));
    expect(reports).toHaveLength(60);
  });
});

it('reads a truth file, and stops at its first bad row', async () => {
  const truths = readTruthFile(
    saved('time_ms,watch,seq,x_m,y_m,room\n0,w,3,1.5,2,hall\n1,w,4,,2,\n'),
  );
  expect((await truths.next()).value).toEqual({
    timeMs: 0,
    watch: 'w',
    seq: 3,
    x: 1.5,
    y: 2,
    room: 'hall',
  });
  await expect(truths.next()).rejects.toThrow('line 3: x_m: is empty');
});

it.each([
  ['time_ms,x_m,y_m', 100_001, (index: number) => `${index},1,1`, 'limit of 100000 spots'],
  [
    'watch,x_m,y_m',
    1001,
    (index: number) => `w${index},1,1`,
    'limit of 1000 spots with no time_ms',
  ],
])('refuses too many spots of %s', async (header, length, row, cause) => {
  const path = saved([header, ...Array.from({ length }, (_, index) => row(index))].join('\n'));
  await expect(readSpotsFile(path, { floors: [] })).rejects.toThrow(cause);
});

describe('a capture file', () => {
  const line = (payload: string) =>
    `{"receivedAt":"2026-01-10T22:00:00Z","topic":"t","payload":${payload}}\n`;

  async function readCapture(content: string | Buffer) {
    const [payloads, messages]: [string[], string[]] = [[], []];
    const onWarning = (message: string) => messages.push(message);
    const lines = readCaptureFile(saved(content), ({ message }) => onWarning(message), {
      onWarning,
    });
    for await (const some of lines) {
      payloads.push(...some.map(({ payload }) => Buffer.from(payload).toString()));
    }
    return { payloads, messages };
  }

  it('keeps UTF-8 whole wherever the pieces of the file end', async () => {
    const text = 'é€👩'.repeat(70_000);
    expect(await readCapture(line(`"${text}"`))).toEqual({ payloads: [text], messages: [] });
  });

  it('reads Windows-1252 among UTF-8, and says so once', async () => {
    const legacy = Buffer.from(line('"Ren\xe9e\x92s \x80"'), 'latin1');
    expect(await readCapture(Buffer.concat([Buffer.from(line('"é"')), legacy, legacy]))).toEqual({
      payloads: ['é', 'Renée’s €', 'Renée’s €'],
      messages: [expect.stringMatching(/line 2: .* read as Windows-1252, which gives "Renée"/)],
    });
  });

  it.each([
    ['long', `"${'x'.repeat(4_200_000)}"`, 'line 1: is over 4 MB long'],
    [
      'deep',
      '['.repeat(50_000) + ']'.repeat(50_000),
      'line 1: is nested deeper than the limit of 32',
    ],
  ])('names a line that is too %s, and reads on', async (_, payload, cause) => {
    expect(await readCapture(line(payload) + line('"next"'))).toEqual({
      payloads: ['next'],
      messages: [expect.stringContaining(cause)],
    });
  });
});

describe('a home file', () => {
  const text = '{\n"id": "h",\n"name": "Café",\n"timeZone": "UTC",\n"anchors": []\n}';

  it('is read from UTF-16', async () => {
    expect((await readHomeFile(saved(Buffer.from(`\uFEFF${text}`, 'utf16le')))).name).toBe('Café');
  });

  it('is read from Windows-1252, with a warning', async () => {
    const warnings: string[] = [];
    const onWarning = (warning: string) => warnings.push(warning);
    const { name } = await readHomeFile(saved(Buffer.from(text, 'latin1')), { onWarning });
    expect([name, warnings]).toEqual(['Café', [expect.stringContaining('line 3: is not UTF-8')]]);
  });

  it.each([
    ['', 'is empty'],
    [`// Flat 1\n${text}`, 'JSON has no comments'],
    [text.replace('[]', '[],'), 'remove the comma before it'],
    [text.replace('"h"', '“h”'), 'use straight double quotes'],
    [text.replace('[]', '[{"x": 1,5}]'), 'use a decimal point'],
    [text.replace('[]', '[{"id":"A","x":15,"y":15,"z":210}]'), 'looks like centimetres'],
    ['['.repeat(33), 'is nested deeper than the limit of 32 levels'],
    [text + ' '.repeat(5_000_000), 'is over 5 MB'],
    [text.replace('"UTC"', 'NaN'), 'line 4: is not valid JSON: unexpected NaN'],
    [text.replace('"h",', '"h"'), 'line 3: is not valid JSON'],
    [text.slice(0, -1), 'line 6: is not valid JSON: it ends too soon'],
    [text.replace('UTC', 'Mars'), 'timeZone: is not a known time zone'],
    [Buffer.from(text, 'latin1'), 'line 3: is not UTF-8 text'],
  ])('is refused with the place and cause (%#)', async (content, cause) => {
    await expect(readHomeFile(saved(content))).rejects.toThrow(cause);
  });

  it('is refused if it is missing', async () => {
    await expect(readHomeFile(join(folder, 'gone.json'))).rejects.toThrow(
      'gone.json: no such file',
    );
  });
});
