import type { Database } from '@hearthwatch/database';
import type { Position } from '@hearthwatch/events';
import { simulatedFlat } from '@hearthwatch/simulator';

const UNRESOLVED_ONE_IN = 300;

export const homeId = (index: number): string => `home-${index}`;
export const residentId = (index: number): string => `resident-${index}`;

/** A position as another resident's, and perhaps at another time. */
export function copyFor(index: number, position: Position, shiftMs = 0): Position {
  const timeMs = position.timeMs + shiftMs;
  const times = { timeMs, deviceTimeMs: timeMs, receivedAtMs: position.receivedAtMs + shiftMs };
  return { ...position, ...times, home: homeId(index), resident: residentId(index) };
}

/** Straight into the tables, so that the rules never hear of them and raise nothing meanwhile. */
export async function addHomes(database: Database, count: number): Promise<void> {
  const numbers = `generate_series(0, ${count - 1}) n`;
  await database.$executeRawUnsafe(
    `INSERT INTO homes (id, document, updated_at)
     SELECT 'home-' || n, $1::jsonb || jsonb_build_object('id', 'home-' || n, 'residents', jsonb_build_array(
       jsonb_build_object('id', 'resident-' || n, 'name', 'Resident ' || n, 'watch', 'w1'))), now()
     FROM ${numbers}`,
    JSON.stringify(simulatedFlat('flat')),
  );
  await database.$executeRawUnsafe(`
    INSERT INTO residents (id, home_id) SELECT 'resident-' || n, 'home-' || n FROM ${numbers}`);
  await database.$executeRawUnsafe(`
    INSERT INTO batteries (resident_id, home_id, watch, time, percent)
    SELECT 'resident-' || n, 'home-' || n, 'w1', now(), 80 FROM ${numbers}`);
}

/** A minute apart, over all homes. A few, of every age, are unresolved. */
export async function addAlerts(database: Database, count: number, homes: number): Promise<void> {
  await database.$executeRaw`
    INSERT INTO alerts (id, home_id, resident_id, kind, severity, state, message, raised_at,
      occurred_at, resolved_at, revision)
    SELECT gen_random_uuid(), 'home-' || home, 'resident-' || home,
      (ARRAY['fall', 'inactivity', 'battery-low', 'watch-silent'])[1 + n % 4],
      (ARRAY['critical', 'high', 'low', 'medium'])[1 + n % 4],
      CASE WHEN is_open THEN 'open' ELSE 'resolved' END, 'A simulated alert about Resident ' || home,
      time, time, CASE WHEN NOT is_open THEN time END, 1
    FROM generate_series(${count}::int, 1, -1) n, LATERAL (SELECT
      abs(hashint4(n) % ${homes}::int) AS home, n % ${UNRESOLVED_ONE_IN}::int = 1 AS is_open,
      now() - n * interval '1 minute' AS time) made`;
}
