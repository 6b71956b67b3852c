import type { Database } from '@hearthwatch/database';
import { TrackWriter } from '@hearthwatch/history';
import { markdownTable } from '../../eval/markdown.js';
import type { Api } from '../../support/api.js';
import { ordinaryDay, restlessDay, type Day } from './days.js';
import { addAlerts, addHomes, homeId, residentId } from './population.js';
import { latencyOf } from './reading.js';
import { fidelityOf, rangeOf, storeDay } from './size.js';
import { storeSecond, writingCost, type Traffic } from './writing.js';

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
const WRITING_PARTS = 3;
const CAREGIVER_HOMES = 50;
/** Long enough for a location to be stale. */
const SILENCE_MS = 60_000;

export interface Sizes {
  readonly positions: number;
  readonly homes: number;
  readonly alerts: number;
  readonly hours: number;
  readonly writeSeconds: number;
  readonly batch: number;
  readonly requests: number;
}

interface Bench {
  readonly admin: Api;
  readonly database: Database;
  readonly sizes: Sizes;
}

interface Days {
  readonly ordinary: Day;
  readonly restless: Day;
  /** How many residents have them. */
  readonly copies: number;
}

const whole = (value: number): string => Math.round(value).toLocaleString('en');

async function sizeTable({ admin, database, sizes }: Bench, days: Days): Promise<string> {
  const rows: string[][] = [];
  for (const [name, day] of [
    ['Ordinary', days.ordinary],
    ['Restless, 1 Hz throughout', days.restless],
  ] as const) {
    const { trackBytes, otherBytes } = await storeDay(database, day, days.copies);
    const { farthestM, gaps } = await fidelityOf(admin, day);
    const count = day.positions.length;
    const others = day.others.length > 0 ? whole((trackBytes + otherBytes) / 1000) : '-';
    const perPosition = (trackBytes / count).toFixed(1);
    rows.push([
      name,
      whole(count),
      whole(trackBytes / 1000),
      perPosition,
      others,
      (1000 * farthestM).toFixed(1),
      whole(gaps),
    ]);
  }
  return markdownTable(
    [
      `Simulated ${sizes.hours} hours`,
      'Positions',
      'Track, kB',
      'Bytes each',
      'With visits, vitals and messages, kB',
      'Farthest from live, mm',
      'Gaps, all kept',
    ],
    rows,
  );
}

async function writingTable({ database, sizes }: Bench, traffic: Traffic): Promise<string> {
  const seconds = Math.ceil(sizes.writeSeconds / WRITING_PARTS);
  const startMs = Date.now() - SILENCE_MS - WRITING_PARTS * seconds * 1000;
  const rows: string[][] = [];
  for (let from = 0; rows.length < WRITING_PARTS; from += seconds) {
    const cost = await writingCost(database, traffic, startMs + 1000 * from, seconds);
    rows.push([
      `${from} to ${from + seconds}`,
      cost.nodeUs.toFixed(1),
      cost.postgresUs.toFixed(1),
      whole(cost.walBytes),
      (cost.locationsBytes / 1e6).toFixed(1),
    ]);
  }
  const heading = `Seconds of ${whole(sizes.homes)} positions, in batches of ${sizes.batch}`;
  return markdownTable(
    [heading, 'Node, µs each', 'Postgres, µs each', 'Log, bytes each', '`locations`, MB'],
    rows,
  );
}

async function readingTable(
  { admin, sizes }: Bench,
  days: Days,
  traffic: Traffic,
): Promise<string> {
  const theirs = Array.from({ length: Math.min(CAREGIVER_HOMES, sizes.homes) }, (_, n) =>
    homeId(n),
  );
  const caregiver = await admin.as('caregiver', theirs);
  const rows: string[][] = [];
  const time = async (name: string, pathOf: (n: number) => string, api = admin): Promise<void> => {
    const { items, p50Ms, p95Ms, cpuMs } = await latencyOf(api, sizes.requests, pathOf);
    rows.push([name, whole(items), p50Ms.toFixed(1), p95Ms.toFixed(1), cpuMs.toFixed(1)]);
  };
  const track = (n: number): string =>
    `/v1/residents/${residentId(n % days.copies)}/track?${rangeOf(days.restless)}`;
  const unresolved = '/v1/alerts?state=unresolved&limit=1000';
  const resolved = '/v1/alerts?state=resolved&limit=20';
  await time("A restless day's track, `maxPoints=1500`", (n) => `${track(n)}&maxPoints=1500`);
  await time("A restless day's track, first page", track);
  await time('Alerts, unfiltered', () => '/v1/alerts');
  await time('Alerts, unresolved', () => unresolved);
  await time('Alerts, resolved', () => resolved);
  await time('Alerts, resolved, of a home', (n) => `${resolved}&home=${homeId(n % sizes.homes)}`);
  await time(
    'Alerts, resolved, of a resident',
    (n) => `${resolved}&home=${homeId(n % sizes.homes)}&resident=${residentId(n % sizes.homes)}`,
  );
  await time(
    'Alerts, of a resident in any home',
    (n) => `/v1/alerts?resident=${residentId(n % sizes.homes)}`,
  );
  await time(
    `Alerts, unresolved, for a caregiver of ${theirs.length} homes`,
    () => unresolved,
    caregiver,
  );
  await time('Alerts, resolved, for that caregiver', () => resolved, caregiver);
  await time('Overview, a page, every watch silent', () => '/v1/overview');
  await storeSecond(traffic, Date.now());
  await time('Overview, a page, every watch live', () => '/v1/overview');
  await time('Overview, for that caregiver', () => '/v1/overview', caregiver);
  return markdownTable(['Request', 'Items', 'p50, ms', 'p95, ms', 'CPU, ms'], rows);
}

/** Fills an empty deployment and measures it. Gives Markdown, a part at a time. */
export async function* measureStorage(bench: Bench): AsyncGenerator<string> {
  const { database, sizes } = bench;
  const midnightMs = (daysAgo: number): number =>
    (Math.floor(Date.now() / DAY_MS) - daysAgo) * DAY_MS;
  const ordinary = ordinaryDay(midnightMs(3), midnightMs(3) + sizes.hours * HOUR_MS);
  const restless = restlessDay(midnightMs(2), midnightMs(2) + sizes.hours * HOUR_MS);
  const each = ordinary.positions.length + restless.positions.length;
  const days = { ordinary, restless, copies: Math.ceil(sizes.positions / each) };
  await addHomes(database, Math.max(sizes.homes, days.copies));
  await addAlerts(database, sizes.alerts, sizes.homes);
  yield await sizeTable(bench, days);

  // Autovacuum would have done this long since, and its catching up is no cost of what follows.
  await database.$executeRaw`VACUUM ANALYZE`;
  const traffic = {
    writer: new TrackWriter(database),
    day: restless,
    residents: sizes.homes,
    batchSize: sizes.batch,
  };
  yield await writingTable(bench, traffic);

  const [{ count }] = await database.$queryRaw<[{ count: number }]>`
    SELECT coalesce(sum(count), 0)::float8 AS count FROM track_pieces`;
  yield `${whole(count)} positions in pieces, ${whole(sizes.homes)} homes, ${whole(sizes.alerts)} alerts; ${sizes.requests} requests of each kind:`;
  yield await readingTable(bench, days, traffic);
}
