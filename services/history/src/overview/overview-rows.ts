import { Prisma, type Database } from '@hearthwatch/database';
import { SEVERITIES, type Severity } from '@hearthwatch/home';
import { UNRESOLVED_STATES } from '../alerts/alert.schemas.js';

export interface ResidentRow {
  readonly id: string;
  readonly name: string | null;
  /** Of the last position, if that was in this home. */
  readonly seenAtMs: number | null;
  readonly room: string | null;
  readonly floor: string | null;
  readonly roomName: string | null;
  readonly chargedAtMs: number | null;
  readonly percent: number | null;
}

export interface HomeRow {
  readonly id: string;
  readonly name: string | null;
  readonly timeZone: string;
  readonly residents: ResidentRow[];
  readonly unresolved: number;
  readonly worstSeverity: Severity | null;
}

/**
 * A spot in a former home, and the charge of a watch that has been swapped, say nothing about now.
 * Both are looked up by key: most of the table of locations is tails and room to grow.
 */
const RESIDENTS = Prisma.sql`
  SELECT resident ->> 'id' AS id, resident ->> 'name' AS name, seen.*, charge.*
  FROM jsonb_array_elements(fields.residents) WITH ORDINALITY AS listed (resident, place)
    LEFT JOIN LATERAL (
      SELECT round(date_part('epoch', time) * 1000) AS "seenAtMs", room, floor,
        jsonb_path_query_first(fields.rooms, '$[*] ? (@.id == $room).name',
          jsonb_build_object('room', room)) AS "roomName"
      FROM locations WHERE resident_id = resident ->> 'id' AND home_id = page.id LIMIT 1) seen ON true
    LEFT JOIN LATERAL (
      SELECT round(date_part('epoch', time) * 1000) AS "chargedAtMs", percent FROM batteries
      WHERE resident_id = resident ->> 'id' AND home_id = page.id AND watch = resident ->> 'watch'
      LIMIT 1) charge ON true
  ORDER BY place`;

/**
 * Reads only the few fields that are shown, as a thousand whole plans would be megabytes, and as
 * one JSON text, which is much quicker to take in than a thousand rows.
 */
export async function homeRows(
  database: Database,
  homes: readonly string[] | undefined,
  after: string | undefined,
  count: number,
): Promise<HomeRow[]> {
  const severities = Prisma.sql`${SEVERITIES}::text[]`;
  // `jsonb_to_record` decompresses a document once, rather than for each field that is read.
  const [{ json }] = await database.$queryRaw<[{ json: string | null }]>`
    WITH page AS (
      SELECT id, document FROM homes
      WHERE id > ${after ?? ''} ${homes ? Prisma.sql`AND id = ANY(${homes})` : Prisma.empty}
      ORDER BY id LIMIT ${count}
    ), unresolved AS MATERIALIZED (
      SELECT home_id AS id, count(*), max(array_position(${severities}, severity)) AS worst
      FROM alerts WHERE state = ANY(${UNRESOLVED_STATES}) GROUP BY 1
    )
    SELECT json_agg(home ORDER BY id)::text AS json FROM (
      SELECT id, name, "timeZone",
        (SELECT coalesce(json_agg(one), '[]') FROM (${RESIDENTS}) one) AS residents,
        coalesce(count, 0) AS unresolved, (${severities})[worst] AS "worstSeverity"
      FROM page LEFT JOIN unresolved USING (id),
        jsonb_to_record(document) AS fields (name text, "timeZone" text, residents jsonb, rooms jsonb)
    ) home`;
  return JSON.parse(json ?? '[]') as HomeRow[];
}
