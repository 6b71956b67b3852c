import fc from 'fast-check';
import { expect, it } from 'vitest';
import { plainReport } from './plain-report.js';
import { reportSchema } from './report.js';

it('takes only reports that the schema takes, and gives the same', () => {
  const mostly = (usual: fc.Arbitrary<unknown>) =>
    fc.oneof({ arbitrary: usual, weight: 12 }, fc.anything({ maxDepth: 1 }));
  const [id, value] = [mostly(fc.constantFrom('A1', 'w1')), mostly(fc.double())];
  const measured = ['timeMs', 'rangeM', 'toaNs', 'pdoaRad', 'aoaDeg', 'rxPowerDbm', 'fpPowerDbm'];
  const items = fc.record(
    {
      ...{
        anchor: id,
        watch: id,
        seq: mostly(fc.nat()),
        firstPath: mostly(fc.constant(undefined)),
      },
      ...Object.fromEntries(measured.map((name) => [name, value])),
    },
    { requiredKeys: ['anchor', 'watch', 'seq'] },
  );
  const taken = fc.sample(items, { seed: 1, numRuns: 2000 }).flatMap((item) => {
    const report = plainReport(item, item.anchor);
    return report ? [{ item, report }] : [];
  });
  expect(taken.length).toBeGreaterThan(500);
  for (const { item, report } of taken) expect(report).toEqual(reportSchema.parse(item));
});
