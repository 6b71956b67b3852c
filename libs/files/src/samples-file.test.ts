import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, it } from 'vitest';
import { readSamplesFile } from './samples-file.js';

const folder = mkdtempSync(join(tmpdir(), 'samples-'));
afterAll(() => {
  rmSync(folder, { recursive: true });
});

function csv(count: number, rowAt: (index: number) => string) {
  const rows = Array.from({ length: count }, (_, index) => rowAt(index));
  return ['watch,time_ms,ax_g,ay_g,az_g', ...rows].join('\n');
}

async function read(content: string | Buffer) {
  const path = join(folder, 's.csv');
  writeFileSync(path, content);
  const samples = [];
  const warnings: string[] = [];
  const onWarning = (text: string) => warnings.push(text);
  for await (const sample of readSamplesFile(path, { onWarning })) samples.push(sample);
  return { samples, warnings };
}

const plain = csv(5000, (index) => `w,${20 * index},0.1,-0.2,1`);

it('reads a gzipped file as it reads a plain one', async () => {
  const { samples, warnings } = await read(gzipSync(plain));
  expect(samples.at(-1)).toEqual({ watch: 'w', timeMs: 99_980, ax: 0.1, ay: -0.2, az: 1 });
  expect({ samples, warnings }).toEqual(await read(plain));
  expect(warnings).toEqual([]);
});

it('refuses a gzipped file that is cut short', async () => {
  await expect(read(gzipSync(plain).subarray(0, 5000))).rejects.toThrow(
    's.csv: is a damaged gzip file: unexpected end of file',
  );
});

it.each([
  [9.81, 500, /line 2: .* not in g: watch w reads about 9.8.*m\/s², divide by 9.81/],
  [1000, 20, /line 2: .* not in g: .*mg, divide by 1000/],
])('refuses gravity of %d in %d rows, naming the unit', async (gravity, rows, cause) => {
  await expect(read(csv(rows, (index) => `w,${20 * index},0,0,${gravity}`))).rejects.toThrow(cause);
});

it('refuses one watch in other units among good ones', async () => {
  const rows = csv(300, (index) => (index % 3 ? `a,${index},0,0,1` : `b,${index},0,0,9.8`));
  await expect(read(rows)).rejects.toThrow('watch b reads about 9.8');
});

it('refuses more watches than it can follow', async () => {
  await expect(read(csv(20_001, (index) => `w${index},0,0,0,1`))).rejects.toThrow(
    'line 20002: watch: is past the limit of 20000 watches',
  );
});

it('accepts a hard impact, and a clock that is set back', async () => {
  const rows = csv(64, (index) => `w,${20 * (index % 40)},0,0,${index < 15 ? 15 : 1}`);
  expect(await read(rows)).toMatchObject({ samples: { length: 64 }, warnings: [] });
});

it('refuses a file that runs backwards', async () => {
  await expect(read(csv(100, (index) => `w,${-20 * index},0,0,1`))).rejects.toThrow(
    'line 2: time_ms: watch w is out of order',
  );
});

it.each([
  [0.02, 1, 'is time_ms in milliseconds?'],
  [20_000, 1, 'is time_ms in milliseconds?'],
  [20, 0.05, 'averages 0.05 g; the values must include gravity'],
])('warns of steps of %d with gravity of %d', async (step, gravity, doubt) => {
  const { warnings } = await read(csv(100, (index) => `w,${step * index},0,0,${gravity}`));
  expect(warnings).toEqual([expect.stringContaining(doubt)]);
});
