import type { Transaction } from '@hearthwatch/database';
import type { Home } from '@hearthwatch/home';
import { ApiProblem } from '../http/problem.js';

/** Records where each listed resident lives. One who lives in another home is refused. */
export async function houseResidents(tx: Transaction, homes: readonly Home[]): Promise<void> {
  const listed = homes.flatMap(({ id: homeId, residents = [] }) =>
    residents.map(({ id }, index) => ({ id, homeId, index })),
  );
  if (listed.length === 0) return;
  const ids = listed.map(({ id }) => id);
  const known = await tx.resident.findMany({
    where: { id: { in: ids } },
    select: { id: true, homeId: true },
  });
  const homeByResident = new Map(known.map(({ id, homeId }) => [id, homeId]));
  const problems = listed
    .filter(({ id, homeId }) => (homeByResident.get(id) ?? homeId) !== homeId)
    .map(({ id, index }) => ({
      field: `residents[${index}].id`,
      message: `"${id}" lives in another home; resident ids are global, so move them or use another id`,
    }));
  if (problems.length > 0) throw ApiProblem.ofFields(409, problems);
  await tx.$executeRaw`
    INSERT INTO residents AS old (id, home_id)
    SELECT * FROM unnest(${ids}::text[], ${listed.map(({ homeId }) => homeId)}::text[])
    ON CONFLICT (id) DO UPDATE SET home_id = excluded.home_id, last_entry = NULL
      WHERE old.home_id IS NULL`;
}
