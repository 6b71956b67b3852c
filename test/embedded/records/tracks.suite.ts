import { createReadStream, createWriteStream } from 'node:fs';
import { backUp, migrate, restore } from '@hearthwatch/database';
import type { Position } from '@hearthwatch/events';
import { Random } from '@hearthwatch/simulator';
import { expect, it } from 'vitest';
import { everyRow, query } from '../../support/postgres.js';
import { TestHome } from '../../support/test-home.js';
import { daysAgo, newWriter, storeRows, walk, type Records } from './records.js';

/** Ten minutes before a UTC midnight. */
const START = new Date(daysAgo(2).setUTCHours(23, 50, 0, 0));
const RANGE = `from=${START.toISOString()}&to=${new Date(+START + 86_400_000).toISOString()}`;
const upTo = (count: number) => [...Array(count).keys()];

export function tracksSuite(records: Records) {
  const get = ({ resident }: TestHome, route: string) => `/v1/residents/${resident}/${route}`;
  const seconds = async (home: TestHome, options: string) =>
    (await records.deployment.admin.all(get(home, `track?${RANGE}&${options}`))).map(({ x }) => x);
  const stored = ({ resident }: TestHome) =>
    query(
      records.url,
      `SELECT count, packed FROM track_pieces WHERE resident_id = $1
       UNION ALL SELECT NULL, tail FROM locations WHERE resident_id = $1 ORDER BY 2`,
      [resident],
    );
  async function walker(count: number) {
    const home = await TestHome.register(records.deployment);
    return { home, positions: walk(home.resident, home.id, START, count) };
  }

  it('is whole after each batch, and is not changed by a redelivery', async () => {
    const [{ home, positions }, writer] = [await walker(1500), newWriter(records.url)];
    for (let count = 300; count <= 1500; count += 300) {
      await writer.store(positions.slice(count - 300, count - 1));
      await writer.store(positions.slice(count - 1, count));
      expect(await seconds(home, 'limit=400')).toEqual(upTo(count));
    }
    const before = await stored(home);
    expect(before.length).toBeGreaterThan(3);
    await writer.store(positions.slice(100));
    await newWriter(records.url).store(positions.slice(0, 900));
    expect(await stored(home)).toEqual(before);
    expect(await home.location()).toMatchObject({ x: 1499 });
  });

  it('loses and repeats nothing when instances race with overlapping batches', async () => {
    const { home, positions } = await walker(1200);
    const random = new Random(1, 'race');
    const deliver = async (batches: Position[][]) => {
      const writer = newWriter(records.url);
      for (const batch of batches) {
        // As the bus does.
        await expect.poll(() => writer.store(batch)).toBeUndefined();
      }
    };
    const batches = upTo(24).map((n) => positions.slice(50 * n, 50 * n + 60));
    const shuffled = batches
      .map((batch) => ({ batch, rank: random.between(0, 1) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ batch }) => batch);
    await Promise.all([
      deliver(batches.filter((_, n) => n % 2 === 0)),
      deliver(shuffled.filter(([first]) => first!.seq % 100 === 50)),
    ]);
    expect(await seconds(home, 'limit=170')).toEqual(upTo(1200));
    expect(await home.location()).toMatchObject({ x: 1199 });
  });

  it('pages through positions that share a millisecond', async () => {
    const { home, positions } = await walker(3000);
    await newWriter(records.url).store(positions.map((one) => ({ ...one, timeMs: +START })));
    expect(await seconds(home, 'limit=290')).toEqual(upTo(3000));
  });

  it('is one track across the rows of an earlier release and the pieces of this one', async () => {
    const { home, positions } = await walker(40_000);
    await storeRows(records.url, home.resident, home.id, START, 6000, 'n');
    await newWriter(records.url).store(positions.slice(5500));
    expect((await seconds(home, 'limit=10000')).join()).toBe(upTo(40_000).join());
    expect(await seconds(home, 'maxPoints=4')).toEqual([0, 13_333, 26_666, 39_999]);
    expect(
      await records.deployment.admin.get(get(home, `heat-map?${RANGE}&cellM=10`)),
    ).toMatchObject({ observedSeconds: 40_029 });
  });

  it('is carried on after a backup from before packing, and after one of its own', async () => {
    const { postgres } = records;
    const restored = async (source: string, name: string) => {
      const [file, target] = [`${postgres.folder}/${name}`, await postgres.emptyDatabase()];
      await backUp(source, createWriteStream(file));
      await restore(target, createReadStream(file));
      return target;
    };
    const old = await postgres.emptyDatabase();
    await migrate(old, postgres.migrations({ before: '20261220060000' }));
    await storeRows(old, 'r', 'h', START, 10);
    await query(old, `INSERT INTO locations VALUES ('r', 'h', now(), -5, 1, 1, 'hall', 0.3)`);
    const positions = walk('r', 'h', START, 1000);
    const first = await restored(old, 'rows.backup');
    await newWriter(first).store(positions.slice(10, 900));
    const second = await restored(first, 'pieces.backup');
    for (const url of [first, second]) await newWriter(url).store(positions.slice(900));
    const rows = await everyRow(second);
    expect(rows).toEqual(await everyRow(first));
    expect(rows.positions_default).toHaveLength(10);
    expect(rows.track_pieces_default!.length).toBeGreaterThan(1);
    expect(await query(second, 'SELECT x FROM locations')).toEqual([{ x: -5 }]);
  });
}
