import { randomUUID } from 'node:crypto';
import { RESIDENT_TABLES, TABLES_KEPT_AFTER_ERASURE } from '@hearthwatch/database';
import { expect, it } from 'vitest';
import { everyRow, query } from '../../support/postgres.js';
import { TestHome } from '../../support/test-home.js';
import { daysAgo, newWriter, openTransaction, storeRows, walk, type Records } from './records.js';

export function erasureSuite(records: Records) {
  const sql = (text: string, ...values: unknown[]) => query(records.url, text, values);

  /** A resident with rows in most tables, under an id that nothing else contains. */
  async function knownResident(id = `person-${randomUUID()}`) {
    const home = await TestHome.register(records.deployment, {
      residents: [{ id, name: 'Ada', watch: 'w1' }],
    });
    await home.stand('kitchen', 4);
    await home.publish('watches/w1/vitals', { heartRateBpm: 70 });
    await home.publish('watches/w1/status', { batteryPercent: 50 });
    await home.publish('watches/w1/events', { id: 'e1', type: 'sos' });
    await expect.poll(home.visits).not.toEqual([]);
    return home;
  }
  const dataOf = ({ resident }: TestHome) => `/v1/residents/${resident}/data`;
  const discharge = ({ id, document }: TestHome) =>
    records.deployment.admin.ok('PUT', `/v1/homes/${id}`, { ...document, residents: [] });
  const tablesNaming = async ({ resident }: TestHome) =>
    Object.entries(await everyRow(records.url)).flatMap(([table, rows]) =>
      rows.some((row) => row.includes(resident)) ? [table] : [],
    );

  it('covers every table that has a resident_id', async () => {
    const found = await sql(`
      SELECT relname AS name FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
      WHERE attname = 'resident_id' AND relkind IN ('r', 'p') AND NOT relispartition`);
    expect(
      [...RESIDENT_TABLES, ...TABLES_KEPT_AFTER_ERASURE].map(({ name }) => name).sort(),
    ).toEqual(found.map(({ name }) => name).sort());
  });

  it("removes all that the export shows, keeps it out, and spares the neighbour's", async () => {
    const [home, neighbour] = [await knownResident(), await knownResident()];
    await storeRows(records.url, home.resident, home.id, daysAgo(3), 4500);
    const file = await records.deployment.admin.get(dataOf(home));
    expect(file).toMatchObject({
      resident: { name: 'Ada' },
      tables: { vitals: [{ heart_rate_bpm: 70 }], batteries: [{ percent: 50 }] },
    });
    expect(file.tables.alert_changes).toContainEqual(expect.objectContaining({ change: 'raised' }));
    expect(file.tables.positions.filter(({ x }: any) => x === 1)).toHaveLength(4500);
    expect(JSON.stringify(file)).not.toContain(neighbour.id);

    expect((await records.deployment.admin.send('DELETE', dataOf(home))).status).toBe(409);
    await discharge(home);
    const { rows } = await records.deployment.admin.ok('DELETE', dataOf(home));
    expect(rows).toMatchObject({ positions: 4504, vitals: 1, watch_messages: 2 });
    for (const { name } of RESIDENT_TABLES) {
      const late = JSON.stringify(file.tables[name]);
      await sql(
        `INSERT INTO ${name} SELECT * FROM json_populate_recordset(NULL::${name}, $1)`,
        late,
      );
    }
    expect(await tablesNaming(home)).toEqual(['audit_entries']);
    expect((await records.deployment.admin.send('GET', dataOf(home))).status).toBe(404);
    expect(await neighbour.vitals()).toHaveLength(1);
    expect(await neighbour.track()).toHaveLength(4);
  });

  it('shows packed positions one by one, removes them, and keeps out a writer that knew them', async () => {
    const home = await TestHome.register(records.deployment);
    const [writer, positions] = [
      newWriter(records.url),
      walk(home.resident, home.id, daysAgo(1), 2000),
    ];
    await writer.store(positions.slice(0, 1000));
    const { tables } = await records.deployment.admin.get(dataOf(home));
    expect(tables.positions.map(({ x }: any) => x)).toEqual([...Array(1000).keys()]);
    const [{ pieces }] = await sql(
      'SELECT json_agg(t)::text AS pieces FROM track_pieces t WHERE resident_id = $1',
      home.resident,
    );

    await discharge(home);
    const { rows } = await records.deployment.admin.ok('DELETE', dataOf(home));
    expect(rows).toMatchObject({ positions: 1000, track_pieces: JSON.parse(pieces).length });
    await writer.store(positions.slice(1000));
    await sql(
      'INSERT INTO track_pieces SELECT * FROM json_populate_recordset(NULL::track_pieces, $1)',
      pieces,
    );
    expect(await tablesNaming(home)).toEqual(['audit_entries']);
  });

  it('catches a row that was being written as it began', async () => {
    const home = await knownResident();
    await discharge(home);
    const commit = await openTransaction(
      records.url,
      `INSERT INTO vitals (id, resident_id, home_id, watch, time, received_at)
       VALUES (gen_random_uuid(), $1, $2, 'w1', now(), now())`,
      [home.resident, home.id],
    );
    const erased = records.deployment.admin.ok('DELETE', dataOf(home));
    const recorded = 'SELECT FROM erasures WHERE resident_hash = sha256($1)';
    await expect.poll(() => sql(recorded, home.resident)).toHaveLength(1);
    await commit();
    expect((await erased).rows.vitals).toBe(2);
  });

  it("lets a late call for help pass without raising it, or holding up anyone else's", async () => {
    const [home, neighbour] = [
      await TestHome.register(records.deployment),
      await TestHome.register(records.deployment),
    ];
    // Dated ahead, the erasure makes what the watch sends now count as news from before it.
    await sql(`INSERT INTO erasures VALUES (sha256($1), now() + interval '1 hour')`, home.resident);
    for (const caller of [home, neighbour]) {
      await caller.publish('watches/w1/events', { id: 'e1', type: 'sos' });
    }
    expect(await neighbour.alerts()).toContainEqual(expect.objectContaining({ kind: 'sos' }));
    expect(await home.alerts()).not.toContainEqual(expect.objectContaining({ kind: 'sos' }));
    expect(await sql('SELECT FROM dead_letters')).toEqual([]);
  });

  it('still watches over someone who is later given the same id', async () => {
    const first = await knownResident();
    await discharge(first);
    await records.deployment.admin.ok('DELETE', dataOf(first));
    const second = await knownResident(first.resident);
    await storeRows(records.url, first.resident, first.id, daysAgo(0.5));
    await newWriter(records.url).store(walk(first.resident, first.id, daysAgo(0.4), 3));
    expect(await second.alerts()).toContainEqual(expect.objectContaining({ kind: 'sos' }));
    expect((await second.track()).map(({ home }) => home)).toEqual(Array(4).fill(second.id));
  });
}
