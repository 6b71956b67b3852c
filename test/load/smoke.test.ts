import { rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { Bench } from './bench.js';
import { findCeiling } from './ceiling.js';
import { accountedFor } from './counts.js';
import { lostCalls, percentile } from './figures.js';
import { runFloor, startFloor } from './floor/measure.js';
import { FORMATS } from './generator/payloads.js';
import { startEmbedded } from './rigs/embedded.js';

describe('the benchmark, in small', () => {
  const folder = scratchFolder();
  let bench: Bench;
  beforeAll(async () => {
    bench = await Bench.on(await startEmbedded(folder, {}));
    await bench.growTo(20);
  });
  afterAll(async () => {
    await bench.close();
    await bench.rig.close();
    rmSync(folder, { recursive: true, force: true });
  });

  it.each(FORMATS)('sees every round and every SOS that is sent as %s', async (format) => {
    const trial = await bench.run({ seconds: 2, format, chatter: true });
    expect(trial.sent.rounds).toBe(40);
    expect(trial.counts).toMatchObject({ solved: 40, unsolved: 0, shed: 0, ignored: 0, faults: 0 });
    expect([trial.calls.length, lostCalls(trial)]).toEqual([2, 0]);
    expect([trial.positions.length, trial.stored]).toEqual([20, 20]);
    expect(percentile(trial.positions, 1)).toBeLessThan(Infinity);
  });

  it('accounts for every round of a flood, and loses no SOS to it', async () => {
    const trial = await bench.run({ seconds: 1, floodPerSecond: 2000 });
    expect(accountedFor(trial.counts)).toBe(2020);
    expect([trial.calls.length, lostCalls(trial)]).toEqual([1, 0]);
  });

  it('refuses part of a flood of vitals, and loses no round and no SOS to it', async () => {
    const trial = await bench.run({ seconds: 1, floodPerSecond: 4000, floodOf: 'vitals' });
    expect(trial.counts.solved).toBe(20);
    expect([trial.calls.length, lostCalls(trial)]).toEqual([1, 0]);
    await expect.poll(() => bench.rig.metrics()).toMatch(/refused_total\{code="too-fast"\} \d/);
  });

  it('has the floor parse every report', async () => {
    const floor = await startFloor(bench);
    const parsed = await runFloor(bench, floor, { seconds: 1 }).finally(() => floor.close());
    expect(parsed).toMatchObject({ reports: 180, sentReports: 180 });
  });
});

it.each([700, 4500, 20_000])('finds a ceiling of %i to within an eighth', async (ceiling) => {
  const found = await findCeiling(4500, (rate) => Promise.resolve(rate <= ceiling));
  expect(found).toBeLessThanOrEqual(ceiling);
  expect(found).toBeGreaterThan(ceiling * 0.875);
});
