import { addPartitions, Database, migrate, SERIES } from '@hearthwatch/database';
import { expect, it, onTestFinished } from 'vitest';
import { query } from '../../support/postgres.js';
import { TestHome } from '../../support/test-home.js';
import { daysAgo, newWriter, openTransaction, storeRows, walk, type Records } from './records.js';

export function retentionSuite(records: Records) {
  const sql = (text: string, ...values: unknown[]) => query(records.url, text, values);

  const set = (periods: object) => records.deployment.admin.ok('PUT', '/v1/retention', periods);
  const partitionOf = (time: Date) =>
    `positions_${time.toISOString().slice(0, 10).replaceAll('-', '')}`;
  const holders = async (resident: string, at = records.url) =>
    (
      await query(
        at,
        'SELECT tableoid::regclass AS name FROM positions WHERE resident_id = $1 ORDER BY time',
        [resident],
      )
    ).map(({ name }) => name);

  it('has defaults, and refuses a period that makes no sense', async () => {
    expect(await records.deployment.admin.get('/v1/retention')).toMatchObject({
      positionsDays: 90,
      vitalsDays: 730,
    });
    for (const body of [{ positionsDays: 0 }, { vitalsDays: 1e99 }, { position: 5 }, []]) {
      expect((await records.deployment.admin.send('PUT', '/v1/retention', body)).status).toBe(400);
    }
  });

  it('stores a row of any age, gives it a partition, and drops that when it is too old', async () => {
    const times = [400, 40, 6.9].map(daysAgo);
    await set({ positionsDays: null });
    for (const time of times) await storeRows(records.url, 'aged', 'h', time);
    await set({});
    await expect.poll(() => holders('aged')).toEqual(times.map(partitionOf));
    expect(await set({ positionsDays: 30 })).toMatchObject({ positionsDays: 30, vitalsDays: 730 });
    await expect.poll(() => holders('aged')).toEqual([partitionOf(times[2]!)]);
    expect(await sql('SELECT to_regclass($1) AS name', partitionOf(times[1]!))).toEqual([
      { name: null },
    ]);
  });

  it('gives way to a long reader rather than hold up writers', async () => {
    await storeRows(records.url, 'read', 'h', daysAgo(5));
    const commit = await openTransaction(records.url, 'SELECT count(*) FROM positions');
    await set({ positionsDays: 3 });
    await expect.poll(() => records.deployment.log()).toContain('A retention step was put off');
    await storeRows(records.url, 'read', 'h', daysAgo(0));
    expect(await holders('read')).toHaveLength(2);
    await commit();
    await set({});
    await expect.poll(() => holders('read')).toHaveLength(1);
  });

  it('drops old pieces, and the tail of someone who has not been seen since', async () => {
    const home = await TestHome.register(records.deployment);
    const writer = newWriter(records.url);
    const seenAt = (days: number) => walk(home.resident, home.id, daysAgo(days), 500);
    const [old, recent] = [seenAt(25), seenAt(6)];
    const times = async () =>
      (
        await records.deployment.admin.all(
          `/v1/residents/${home.resident}/track?from=${daysAgo(30).toISOString()}`,
        )
      ).map(({ time }) => Date.parse(time));
    await set({ positionsDays: 30 });
    await writer.store([...old, ...recent]);
    await set({});
    await expect.poll(() => sql('SELECT FROM track_pieces_default')).toEqual([]);
    expect(await times()).toHaveLength(1000);
    await set({ positionsDays: 20 });
    await expect.poll(times).toEqual(recent.map(({ timeMs }) => timeMs));
    await set({ positionsDays: 4 });
    await expect.poll(times).toEqual([]);
    await set({ positionsDays: 30 });
    await writer.store(seenAt(1));
    expect(await times()).toHaveLength(500);
  });

  it('never drops an unresolved alert', async () => {
    await sql(`
      INSERT INTO alerts (id, home_id, kind, severity, state, message, raised_at, occurred_at, revision, resolved_at)
      SELECT gen_random_uuid(), 'old', 'sos', 'critical', state, message, '2020-01-01', '2020-01-01', 1, resolved
      FROM (VALUES ('open', 'a', NULL), ('acknowledged', 'b', NULL), ('resolved', 'c', now()),
        ('resolved', 'd', '2020-01-02')) given (state, message, resolved)`);
    await set({ resolvedAlertsDays: 8 });
    await expect
      .poll(() =>
        sql(
          `SELECT string_agg(message, '' ORDER BY message) AS kept FROM alerts WHERE home_id = 'old'`,
        ),
      )
      .toEqual([{ kept: 'abc' }]);
  });

  it('keeps the rows of a database from before partitions, and lets instances race', async () => {
    const old = await records.postgres.emptyDatabase();
    await migrate(old, records.postgres.migrations({ before: '20261220030' }));
    const times = [200, 1].map(daysAgo);
    for (const time of times) await storeRows(old, 'r', 'h', time);
    await query(
      old,
      `INSERT INTO vitals (id, resident_id, home_id, watch, time, received_at) VALUES (gen_random_uuid(), 'r', 'h', 'w', now(), now());
       INSERT INTO visits VALUES (gen_random_uuid(), 'r', 'h', 'hall', 'room', now());
       INSERT INTO watch_messages VALUES (gen_random_uuid(), 'r', 'h', 'w', 'status', now(), now(), '{"batteryPercent": 9}')`,
    );
    await migrate(old);
    const database = new Database(old);
    onTestFinished(() => database.$disconnect());
    expect(await holders('r', old)).toEqual(times.map(partitionOf));
    expect(await database.vitals.count()).toBe(1);
    expect(await database.visit.findMany()).toMatchObject([{ place: 'hall' }]);
    expect(await database.battery.findMany()).toMatchObject([{ percent: 9 }]);

    const add = () => addPartitions(database, SERIES.positions, +daysAgo(20), +daysAgo(11));
    const days = Array.from({ length: 10 }, (_, n) => daysAgo(20 - n));
    const racing = Promise.allSettled([add(), add()]);
    await Promise.all(days.map((time) => storeRows(old, 'racer', 'h', time)));
    for (const outcome of await racing) {
      if (outcome.status === 'rejected') expect(String(outcome.reason)).toContain('lock timeout');
    }
    await add();
    expect(await holders('racer', old)).toEqual(days.map(partitionOf));
  });

  it("stores a watch's repeat of an event once, whatever its time", async () => {
    const home = await TestHome.register(records.deployment);
    for (const days of [2, 0]) {
      await home.publish('watches/w1/events', { id: 'e1', type: 'ok', timeMs: +daysAgo(days) });
    }
    expect(await sql('SELECT FROM watch_messages WHERE home_id = $1', home.id)).toHaveLength(1);
  });
}
