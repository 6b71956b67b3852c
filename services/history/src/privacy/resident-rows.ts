import {
  Prisma,
  RESIDENT_TABLES,
  TABLES_KEPT_AFTER_ERASURE,
  type Database,
} from '@hearthwatch/database';
import { BATCH_ROWS, inBatches } from '../export/download.js';

/** The rows of a table that are about one resident. */
export interface Holding {
  readonly table: string;
  readonly condition: Prisma.Sql;
}

export interface JsonRow {
  readonly json: string;
  readonly key: string[];
}

function columnList(table: string, numbers: string): Prisma.Sql {
  return Prisma.raw(`(
    SELECT string_agg(quote_ident(attname), ', ' ORDER BY place)
    FROM unnest(${numbers}) WITH ORDINALITY AS given (attnum, place)
      JOIN pg_attribute USING (attnum) WHERE attrelid = ${table})`);
}

/** The listed tables, and whatever cascades from them. */
export async function holdingsOf(database: Database, resident: string): Promise<Holding[]> {
  const cascades = await database.$queryRaw<
    { child: string; columns: string; parent: string; referenced: string }[]
  >`SELECT conrelid::regclass::text AS child, ${columnList('conrelid', 'conkey')} AS columns,
      confrelid::regclass::text AS parent, ${columnList('confrelid', 'confkey')} AS referenced
    FROM pg_constraint WHERE contype = 'f' AND confdeltype = 'c' AND conparentid = 0 ORDER BY 1`;
  const holdings: Holding[] = [
    { table: 'residents', condition: Prisma.sql`id = ${resident}` },
    ...[...RESIDENT_TABLES, ...TABLES_KEPT_AFTER_ERASURE].map(({ name }) => ({
      table: name,
      condition: Prisma.sql`resident_id = ${resident}`,
    })),
  ];
  // The loop also visits what it adds, and so reaches children of children.
  for (const { table, condition } of holdings) {
    for (const { child, columns, parent, referenced } of cascades) {
      if (parent !== table || holdings.some((known) => known.table === child)) continue;
      const among = Prisma.raw(`(${columns}) IN (SELECT ${referenced} FROM ${parent}`);
      holdings.push({ table: child, condition: Prisma.sql`${among} WHERE ${condition})` });
    }
  }
  return holdings;
}

/** Whole rows as JSON, in the order of the table's primary key. */
export async function* rowsOf(database: Database, holding: Holding): AsyncGenerator<JsonRow[]> {
  const key = await database.$queryRaw<{ name: string; type: string }[]>`
    SELECT quote_ident(attname) AS name, format_type(atttypid, atttypmod) AS type
    FROM pg_index JOIN pg_attribute ON attrelid = indrelid AND attnum = ANY(indkey)
    WHERE indrelid = ${holding.table}::regclass AND indisprimary
    ORDER BY array_position(indkey, attnum)`;
  const columns = Prisma.raw(key.map(({ name }) => `stored.${name}`).join(', '));
  const asText = Prisma.raw(key.map(({ name }) => `stored.${name}::text`).join(', '));
  const after = (last: JsonRow): Prisma.Sql => {
    const values = key.map(({ type }, n) => Prisma.sql`${last.key[n]}::text::${Prisma.raw(type)}`);
    return Prisma.sql`AND (${columns}) > (${Prisma.join(values)})`;
  };
  // The positions in a location's tail are given with the others.
  const json = Prisma.raw(
    holding.table === 'locations' ? `(to_jsonb(stored) - 'tail')` : 'to_json(stored)',
  );
  yield* inBatches<JsonRow>(
    (last) => database.$queryRaw`
      SELECT ${json}::text AS json, ARRAY[${asText}] AS key
      FROM ${Prisma.raw(holding.table)} stored
      WHERE ${holding.condition} ${last ? after(last) : Prisma.empty}
      ORDER BY ${columns} LIMIT ${BATCH_ROWS}`,
  );
}
