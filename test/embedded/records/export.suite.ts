import { indexStructureDefinitionBundle, validateResource } from '@medplum/core';
import { readJson } from '@medplum/definitions';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { query } from '../../support/postgres.js';
import { TestHome } from '../../support/test-home.js';
import { daysAgo, storeRows, type Records } from './records.js';

export function exportSuite(records: Records) {
  const sql = (text: string, ...values: unknown[]) => query(records.url, text, values);

  it('streams CSV in which text is never a formula and a negative number is a number', async () => {
    const home = await TestHome.register(records.deployment);
    const csv = async (data: string) =>
      parse<any>(
        await records.deployment.admin.get(
          `/v1/residents/${home.resident}/export/csv?data=${data}`,
        ),
        {
          columns: true,
        },
      );
    expect(await csv('visits')).toEqual([]);
    await storeRows(records.url, home.resident, home.id, daysAgo(0.5), 4500, '-1.5 - n');
    expect((await csv('track')).map(({ x_m }) => x_m)).toEqual(
      Array.from({ length: 4500 }, (_, n) => String(-1.5 - n)),
    );

    const notes = ['=1+1', '-2+3', ' @SUM(A1)', '\t+1', 'Fine, "really"\nagain'];
    await sql(
      `INSERT INTO alerts (id, home_id, resident_id, kind, severity, state, message, raised_at, occurred_at, revision, note)
       SELECT gen_random_uuid(), $1, $2, 'sos', 'critical', 'resolved', 'SOS', $3::timestamptz + n * interval '1 s', $3, 1, note
       FROM unnest($4::text[]) WITH ORDINALITY given (note, n)`,
      ...[home.id, home.resident, daysAgo(0.5), notes],
    );
    expect((await csv('alerts')).map(({ note }) => note).filter(Boolean)).toEqual([
      ...notes.slice(0, 4).map((note) => `'${note}`),
      notes[4],
    ]);
  });

  it("gives vitals that pass FHIR's vital signs profiles", async () => {
    for (const file of ['types', 'resources']) {
      indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${file}.json`));
    }
    const profiles: any[] = readJson('fhir/r4/profiles-others.json').entry;
    const profile = (name: string) =>
      profiles.find(({ resource }) => resource.id === name).resource;
    const home = await TestHome.register(records.deployment);
    const bundle = () => records.deployment.admin.get(`/v1/residents/${home.resident}/export/fhir`);
    expect(validateResource(await bundle())).toEqual([]);

    const all = { heartRateBpm: 72, spo2Percent: 96, temperatureC: 36.7, diastolicMmHg: 80 };
    await home.publish('watches/w1/vitals', {
      ...all,
      systolicMmHg: 130,
      timeMs: Date.now() - 2000,
    });
    await home.publish('watches/w1/vitals', { systolicMmHg: 140, timeMs: Date.now() - 1000 });
    const full = await bundle();
    expect(validateResource(full)).toEqual([]);
    const observations: any[] = full.entry.map(({ resource }: any) => resource);
    const gist = ({ code, valueQuantity: quantity, component }: any) => [
      code.coding[0].code,
      component?.map(gist) ?? (quantity ? `${quantity.value} ${quantity.code}` : 'absent'),
    ];
    expect(observations.map(gist)).toEqual([
      ['8867-4', '72 /min'],
      ['2708-6', '96 %'],
      ['8310-5', '36.7 Cel'],
      [
        '85354-9',
        [
          ['8480-6', '130 mm[Hg]'],
          ['8462-4', '80 mm[Hg]'],
        ],
      ],
      [
        '85354-9',
        [
          ['8480-6', '140 mm[Hg]'],
          ['8462-4', 'absent'],
        ],
      ],
    ]);
    // The validator cannot match the nested slices of the `bp` profile, which the list above checks.
    const names = ['heartrate', 'oxygensat', 'bodytemp', 'vitalsigns', 'vitalsigns'];
    for (const [n, name] of names.entries()) {
      expect(validateResource(observations[n], { profile: profile(name) }), name).toEqual([]);
    }
    const { category, ...uncategorised } = observations[0];
    expect(() => validateResource(uncategorised, { profile: profile('heartrate') })).toThrow();
  });
}
