import type { Database } from '@hearthwatch/database';

/** After this long with no fix, someone who is out is shown as stale. */
const FRESH_MS = 15 * 60_000;

export interface OutdoorFix {
  readonly resident: string;
  readonly time: Date;
  readonly lat: number;
  readonly lon: number;
  readonly accuracyM: number | null;
}

/** The latest fix of those who are out. GPS drifts indoors, so being out is the rules' judgement. */
export async function outdoorFixes(
  database: Database,
  residents: string[],
  nowMs: number,
): Promise<Map<string, OutdoorFix>> {
  if (residents.length === 0) return new Map();
  // Fixes first, and within two bounds: that reads one partition, where visits may have dozens.
  const fixes = await database.$queryRaw<OutdoorFix[]>`
    SELECT r.id AS resident, least(fix.time, fix.received_at) AS time,
      coalesce((body -> 'lat')::float8, 0) AS lat, coalesce((body -> 'lon')::float8, 0) AS lon,
      (body -> 'accuracyM')::float8 AS "accuracyM"
    FROM (
        SELECT DISTINCT ON (resident_id) * FROM watch_messages
        WHERE resident_id = ANY(${residents}) AND kind = 'gps'
          AND time > ${new Date(nowMs - FRESH_MS)} AND time < ${new Date(nowMs + FRESH_MS)}
        ORDER BY resident_id, time DESC
      ) fix JOIN residents r ON r.id = fix.resident_id,
      LATERAL (
        SELECT * FROM visits WHERE resident_id = fix.resident_id ORDER BY entered_at DESC LIMIT 1
      ) visit
    WHERE visit.place_type = 'outdoors' AND visit.left_at IS NULL AND visit.home_id = r.home_id`;
  return new Map(fixes.map((fix) => [fix.resident, fix]));
}
