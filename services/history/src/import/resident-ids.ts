import type { Transaction } from '@hearthwatch/database';
import { mayReach, type Caller } from '../access/caller.js';
import { likenessOf, LookAlikes } from './look-alikes.js';

/** What is known, across all homes, of the resident ids in an import. */
export interface ResidentIds {
  /** Null for someone who is discharged. */
  readonly homeOf: ReadonlyMap<string, string | null>;
  readonly erased: ReadonlySet<string>;
  /** Only those whom the caller may see. */
  readonly lookAlikes: LookAlikes;
}

export async function readResidentIds(
  tx: Transaction,
  caller: Caller,
  ids: string[],
): Promise<ResidentIds> {
  const alike = await tx.$queryRaw<{ id: string; home: string | null }[]>`
    SELECT id, home_id AS home FROM residents
    WHERE ltrim(lower(id COLLATE "C"), '0') IN (SELECT unnest(${ids.map(likenessOf)}::text[]))`;
  const erased = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM unnest(${ids}::text[]) AS id
    JOIN erasures ON resident_hash = sha256(convert_to(id, 'UTF8'))`;
  const visible = alike.filter(({ home }) => mayReach(caller, home));
  return {
    homeOf: new Map(alike.map(({ id, home }) => [id, home])),
    erased: new Set(erased.map(({ id }) => id)),
    lookAlikes: new LookAlikes(visible.map(({ id }) => id)),
  };
}
