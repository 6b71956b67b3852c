import { expect, it } from 'vitest';
import { query } from '../../support/postgres.js';
import { TestHome } from '../../support/test-home.js';
import { daysAgo, storeRows, type Records } from './records.js';

export function summariesSuite(records: Records) {
  const sql = (text: string, ...values: unknown[]) => query(records.url, text, values);

  it("counts a walk and bathroom visits, but not a sleeper's scatter", async () => {
    const { resident, id, document } = await TestHome.register(records.deployment, {
      timeZone: 'UTC',
    });
    const date = daysAgo(3).toISOString().slice(0, 10);
    await storeRows(
      records.url,
      resident,
      id,
      new Date(`${date}T01:00Z`),
      7200,
      '0.3 * sin(n * n)',
    );
    await storeRows(records.url, resident, id, new Date(`${date}T09:00Z`), 105, '0.4 * n');
    await sql(
      `INSERT INTO visits (id, resident_id, home_id, place, place_type, entered_at)
       SELECT gen_random_uuid(), $1, $2, unnest($3::text[]), 'room', $4`,
      ...[
        resident,
        id,
        [document.rooms!.find(({ kind }) => kind === 'bathroom')!.id, 'kitchen'],
        `${date}T08:00Z`,
      ],
    );
    const path = `/v1/residents/${resident}/summaries?from=${date}&to=${date}`;
    expect(await records.deployment.admin.all(path)).toMatchObject([
      { distanceM: 40, bathroomVisits: 1, rooms: [{ room: 'kitchen', seconds: 7229 + 134 }] },
    ]);
  });
}
