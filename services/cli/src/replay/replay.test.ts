import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { PassThrough } from 'node:stream';
import { NO_NOISE, simulatedFlat, SimulatedRadio } from '@hearthwatch/simulator';
import { expect, it, onTestFinished } from 'vitest';
import { replay } from './replay.js';

const START_MS = Date.parse('2026-01-10T21:59:00Z');
const BALCONY = { x: 1.6, y: 6.9, z: 0.9 };
const rule = {
  id: 'night',
  kind: 'presence',
  place: 'balcony',
  window: { from: '22:00', to: '06:00' },
} as const;
const home = { ...simulatedFlat('h'), rules: [rule] };

const line = (second: number, topic: string, payload: unknown, retain = false) =>
  JSON.stringify({
    receivedAt: new Date(START_MS + second * 1000),
    topic: `hw/v1/h/${topic}`,
    payload,
    retain,
  });

async function run(lines: string[], until?: string) {
  const folder = mkdtempSync(path.join(tmpdir(), 'hearthwatch-test-'));
  onTestFinished(() => {
    rmSync(folder, { recursive: true });
  });
  const [homePath, capturePath] = [
    path.join(folder, 'home.json'),
    path.join(folder, 'night.jsonl'),
  ];
  writeFileSync(homePath, JSON.stringify(home));
  writeFileSync(capturePath, lines.join('\r\n'));
  let text = '';
  const output = new PassThrough().on('data', (chunk: Buffer) => (text += chunk.toString()));
  const warnings: string[] = [];
  const { badLines } = await replay({ homePath, capturePath, until }, output, (message) =>
    warnings.push(message.replace(folder + path.sep, '')),
  );
  const findings = text
    .split('\n')
    .filter(Boolean)
    .map((json) => JSON.parse(json));
  return { findings, warnings, badLines };
}

it('solves reports, and runs the clock on to a window and to a silence', async () => {
  const radio = new SimulatedRadio(home, { seed: 1, noise: NO_NOISE });
  const lines = [0, 1, 2, 3].map((second) => line(second, 'reports', radio.blink(BALCONY, 0)));
  expect((await run(lines)).findings).toEqual([]);
  const { findings } = await run(lines, '2026-01-24T00:00:00Z');
  expect(findings.slice(0, 3)).toMatchObject([
    {
      time: '2026-01-10T22:00:00.000Z',
      event: 'raised',
      kind: 'presence',
      resident: 'h-resident',
      rule: 'night',
    },
    { event: 'raised', kind: 'home-offline', severity: 'high' },
    { time: '2026-01-11T06:00:00.000Z', event: 'cleared', id: findings[0].id },
  ]);
});

it('does not take a retained fall or position as new', async () => {
  const lines = [
    line(60, 'watches/w1/events', { id: 1, type: 'fall' }, true),
    line(60, 'watches/w1/position', BALCONY, true),
  ];
  const { findings, warnings } = await run(lines, '2026-01-10T22:05:00Z');
  expect(findings).toEqual([]);
  expect(warnings.join()).toContain('retained messages passed over: 2');
});

it('prints a repeated SOS with a wrong clock once, whether its payload is JSON or a string', async () => {
  const sos = { id: 'a', type: 'sos', timeMs: Date.parse('2003-01-01') };
  const lines = [
    line(0, 'watches/w1/events', JSON.stringify(sos)),
    line(5, 'watches/w1/events', sos),
  ];
  expect((await run(lines)).findings).toMatchObject([
    { time: '2026-01-10T21:59:00.000Z', kind: 'sos' },
  ]);
});

it('prints an alert again, with its id, only when it gets graver', async () => {
  const lines = [110, 115, 140, 145].map((heartRateBpm, second) =>
    line(second, 'watches/w1/vitals', { heartRateBpm }),
  );
  const { findings } = await run(lines);
  expect(findings).toMatchObject([
    { severity: 'medium' },
    { event: 'raised', severity: 'critical', id: findings[0].id },
  ]);
});

it('names bad lines and refused messages, and goes on', async () => {
  const lines = [
    '{"cut',
    '',
    line(0, 'watches/w9/vitals', {}),
    line(1, 'watches/w1/events', { type: 'fall' }),
  ];
  expect(await run(lines)).toEqual({
    findings: [],
    badLines: 1,
    warnings: [
      expect.stringMatching(/^night.jsonl, line 1: is not valid JSON/),
      'night.jsonl, line 3: watch: "w9" belongs to no resident of this home',
      'night.jsonl: bad lines skipped: 1; a possible fall was undecided at the end; run the clock on with --until',
    ],
  });
});

it('refuses a time with no zone, and an empty capture', async () => {
  await expect(run([], '2026-01-10 23:00')).rejects.toThrow('--until: must be an ISO 8601 time');
  await expect(run([])).rejects.toThrow('night.jsonl: has no message');
});

it('does not run the clock through a mistyped year', async () => {
  const sos = (id: string) => line(0, 'watches/w1/events', { id, type: 'sos' });
  const { findings, warnings } = await run([sos('a'), sos('b').replace('2026', '9026'), sos('c')]);
  expect(findings).toHaveLength(2);
  expect(warnings[0]).toContain('line 2: receivedAt: is over 366 days after the message before it');
  await expect(run([sos('a')], '9026-01-01T00:00Z')).rejects.toThrow('--until: is over 366 days');
});
