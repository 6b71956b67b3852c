import type { Database } from '@hearthwatch/database';
import type { TrackWriter } from '@hearthwatch/history';
import { cpuUs } from './cpu.js';
import type { Day } from './days.js';
import { copyFor } from './population.js';
import { bytesOf } from './size.js';

export interface Traffic {
  readonly writer: TrackWriter;
  readonly day: Day;
  readonly residents: number;
  readonly batchSize: number;
}

/** For each position, but for the table's size. */
export interface WritingCost {
  readonly nodeUs: number;
  readonly postgresUs: number;
  readonly walBytes: number;
  readonly locationsBytes: number;
}

async function countersOf(database: Database): Promise<{ postgresUs: number; walBytes: number }> {
  const [{ pid, walBytes }] = await database.$queryRaw<[{ pid: string; walBytes: number }]>`
    SELECT split_part(pg_read_file('postmaster.pid'), E'\n', 1) AS pid,
      (pg_current_wal_insert_lsn() - '0/0')::float8 AS "walBytes"`;
  return { postgresUs: cpuUs(Number(pid)), walBytes };
}

/** One position for every resident, each at their own point of the day. Gives the CPU time taken. */
export async function storeSecond(
  { writer, day, residents, batchSize }: Traffic,
  secondMs: number,
): Promise<number> {
  let nodeUs = 0;
  for (let first = 0; first < residents; first += batchSize) {
    const batch = Array.from({ length: Math.min(batchSize, residents - first) }, (_, n) => {
      const step = Math.floor(secondMs / 1000) + 29 * (first + n);
      const position = day.positions[step % day.positions.length];
      if (!position) throw new Error('The simulated day has no positions.');
      return copyFor(first + n, position, secondMs - Math.floor(position.timeMs / 1000) * 1000);
    });
    const before = process.cpuUsage();
    await writer.store(batch);
    const { user, system } = process.cpuUsage(before);
    nodeUs += user + system;
  }
  return nodeUs;
}

/** Stores some seconds of traffic as fast as it can. */
export async function writingCost(
  database: Database,
  traffic: Traffic,
  fromMs: number,
  seconds: number,
): Promise<WritingCost> {
  const before = await countersOf(database);
  let nodeUs = 0;
  for (let n = 0; n < seconds; n++) nodeUs += await storeSecond(traffic, fromMs + 1000 * n);
  const after = await countersOf(database);
  const count = seconds * traffic.residents;
  return {
    nodeUs: nodeUs / count,
    postgresUs: (after.postgresUs - before.postgresUs) / count,
    walBytes: (after.walBytes - before.walBytes) / count,
    locationsBytes: await bytesOf(database, ['locations']),
  };
}
