import { create } from '@bufbuild/protobuf';
import { Database } from '@hearthwatch/database';
import { PositionSchema } from '@hearthwatch/events';
import { TrackWriter } from '@hearthwatch/history';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import type { Deployment } from '../../support/deployment.js';
import { query, type usePostgres } from '../../support/postgres.js';

/** A server whose database the tests can reach. `url` and `deployment` are set before the first. */
export interface Records {
  readonly postgres: ReturnType<typeof usePostgres>;
  url: string;
  deployment: Deployment;
}

export const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000);

/** Unpacked positions a second apart, as earlier releases stored them. `x` is SQL of the second `n`. */
export function storeRows(
  url: string,
  resident: string,
  home: string,
  start: Date,
  count = 1,
  x = '1',
) {
  return query(
    url,
    `INSERT INTO positions (resident_id, home_id, time, received_at, seq, x, y, z, room, accuracy_m)
     SELECT $1, $2, time, time, n, ${x}, 1, 1, 'kitchen', 0.3
     FROM generate_series(0, $4::int - 1) n, LATERAL (SELECT $3::timestamptz + n * interval '1 s') t (time)`,
    [resident, home, start, count],
  );
}

export async function openTransaction(url: string, statement: string, values?: unknown[]) {
  const client = new pg.Client(url);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query('BEGIN');
  await client.query(statement, values);
  return () => client.query('COMMIT');
}

/** What another history instance would store positions with. */
export function newWriter(url: string) {
  const database = new Database(url);
  onTestFinished(() => database.$disconnect());
  return new TrackWriter(database);
}

/** Positions a second apart, in which `x` and `seq` count the seconds. */
export function walk(resident: string, home: string, start: Date, count: number) {
  return Array.from({ length: count }, (_, n) => {
    const timeMs = +start + n * 1000;
    const place = { x: n, y: (n * n) % 7, z: 1, room: 'kitchen', accuracyM: 0.3 };
    return create(PositionSchema, {
      resident,
      home,
      seq: n,
      timeMs,
      receivedAtMs: timeMs + 20,
      ...place,
    });
  });
}
