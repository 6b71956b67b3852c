import { describe, expect, it } from 'vitest';
import { useDeployment } from '../support/deployment.js';
import { SPOTS, TestHome } from '../support/test-home.js';

const deployment = useDeployment();
const admin = () => deployment().admin;

const DAY_MS = 86_400_000;
/** Noon UTC, two days ago: a backlog that is believed, and that lies within one day. */
const START_MS = Math.floor(Date.now() / DAY_MS - 2) * DAY_MS + DAY_MS / 2;
const DATE = new Date(START_MS).toISOString().slice(0, 10);
const at = (seconds: number) => new Date(START_MS + seconds * 1000).toISOString();
const HOUR = `from=${at(0)}&to=${at(3600)}`;
const steps = (count: number, first: number, step: number) =>
  Array.from({ length: count }, (_, n) => first + n * step);

/** Places the resident at these seconds after the start, and waits until that is stored. */
async function place(home: TestHome, spot: object, seconds: number[]) {
  for (const second of seconds) {
    await home.publish('watches/w1/position', { ...spot, timeMs: Date.parse(at(second)) });
  }
  const last = seconds.at(-1)!;
  const path = `/v1/residents/${home.resident}/track?from=${at(last)}&to=${at(last + 1)}`;
  await expect.poll(() => admin().all(path)).toHaveLength(1);
}

/** 99 s in the kitchen at 1 Hz, silence, 200 s in the living room at 0.1 Hz, then silence. */
async function homeWithGap() {
  const home = await TestHome.register(deployment(), { timeZone: 'UTC' });
  await place(home, SPOTS.kitchen, steps(100, 0, 1));
  await place(home, SPOTS.living, steps(21, 1000, 10));
  return home;
}

async function measure(home: TestHome, readings: [number, object][]) {
  for (const [second, reading] of readings) {
    await home.publish('watches/w1/vitals', { ...reading, timeMs: Date.parse(at(second)) });
  }
  const path = `/v1/residents/${home.resident}/vitals?${HOUR}`;
  await expect.poll(() => admin().all(path)).toHaveLength(readings.length);
}

describe('a track', () => {
  it('is thinned to its ends, the edges of its gaps and points between', async () => {
    const path = `/v1/residents/${(await homeWithGap()).resident}/track?${HOUR}`;
    const thinned = await admin().all(`${path}&maxPoints=7`);
    expect(thinned.map(({ time }) => time)).toEqual([0, 30, 60, 90, 99, 1000, 1200].map(at));
    expect(thinned.filter(({ gapBefore }) => gapBefore)).toMatchObject([{ time: at(1000) }]);
    expect(await admin().all(`${path}&maxPoints=2`)).toMatchObject([
      { time: at(0), gapBefore: false, floor: null },
      { time: at(1200), gapBefore: true },
    ]);

    const complete = await admin().all(`${path}&limit=50`);
    expect(complete).toHaveLength(121);
    expect(await admin().all(`${path}&maxPoints=121`)).toEqual(complete);
  });

  it('gives a heat map that weighs time, not the number of positions', async () => {
    const path = `/v1/residents/${(await homeWithGap()).resident}/heat-map`;
    expect(await admin().get(`${path}?${HOUR}&cellM=3`)).toMatchObject({
      observedSeconds: 359,
      cells: [
        { x: 1.5, y: 4.5, seconds: 230 },
        { x: 1.5, y: 1.5, seconds: 129 },
      ],
    });
    const clipped = await admin().get(`${path}?from=${at(1005)}&to=${at(1012)}`);
    expect(clipped.observedSeconds).toBe(7);
  });
});

it('buckets vitals, leaves out empty buckets and survives absurd readings', async () => {
  const home = await TestHome.register(deployment());
  await measure(home, [
    [0, { heartRateBpm: 60 }],
    [59, { heartRateBpm: 71, spo2Percent: 95 }],
    [600, { heartRateBpm: 1e308 }],
    [601, { heartRateBpm: 1e308 }],
  ]);
  const path = `/v1/residents/${home.resident}/vitals/series?${HOUR}&bucketSeconds=60&limit=1`;
  expect(await admin().all(path)).toMatchObject([
    {
      time: at(0),
      heartRateBpm: { min: 60, mean: 65.5, max: 71, count: 2 },
      spo2Percent: { mean: 95, count: 1 },
      temperatureC: null,
    },
    { time: at(600), heartRateBpm: null },
  ]);
});

it('pages through vitals that share a time, oldest first', async () => {
  const home = await TestHome.register(deployment());
  await measure(
    home,
    [9, 5, 5, 5, 1].map((second, n) => [second, { heartRateBpm: 60 + n }]),
  );
  const path = `/v1/residents/${home.resident}/vitals?${HOUR}`;
  const paged = await admin().all(`${path}&limit=2`);
  expect(paged.map(({ time }) => time)).toEqual([1, 5, 5, 5, 9].map(at));
  expect(paged).toEqual(await admin().all(path));
});

describe('a daily summary', () => {
  it('does not give family the room that someone is in', async () => {
    const home = await TestHome.register(deployment());
    const family = await admin().as('family', [home.id]);
    const rooms = async (caller: typeof family) =>
      (await caller.all(`/v1/residents/${home.resident}/summaries`)).flatMap((day) => day.rooms);
    await home.stand('kitchen');
    await expect
      .poll(() => rooms(admin()))
      .toContainEqual(expect.objectContaining({ room: 'kitchen' }));
    const seen = await rooms(family);
    const hourHasTurned =
      new Date((await home.location()).time).getUTCHours() !== new Date().getUTCHours();
    expect(hourHasTurned ? [] : seen).toEqual([]);
  });

  it('tells family only of the time that was observed', async () => {
    const home = await homeWithGap();
    await measure(home, [[5, { temperatureC: 36.6 }]]);
    await home.publish('watches/w1/events', { id: 'e1', type: 'sos' });
    const family = await admin().as('family', [home.id]);
    const days = () => family.all(`/v1/residents/${home.resident}/summaries?from=${DATE}&limit=2`);
    const [seen, silent] = await days();
    expect(seen).toMatchObject({
      date: DATE,
      observedSeconds: 359,
      coverage: 0.0041,
      rooms: [
        { room: 'living', kind: 'living', seconds: 230 },
        { room: 'kitchen', seconds: 129 },
      ],
      bathroomVisits: 0,
      distanceM: 0,
      vitals: { temperatureC: { min: 36.6, max: 36.6 }, heartRateBpm: null },
    });
    expect(silent).toMatchObject({ coverage: 0, rooms: [], bathroomVisits: null, distanceM: null });
    await expect
      .poll(async () => (await days()).flatMap(({ alerts }) => alerts))
      .toContainEqual({ kind: 'sos', severity: 'critical', count: 1 });
  });

  it("follows the home's clocks when they change", async () => {
    const home = await TestHome.register(deployment(), { timeZone: 'America/New_York' });
    const path = `/v1/residents/${home.resident}/summaries?from=2025-03-09&to=2025-03-10`;
    expect(await admin().all(path)).toMatchObject([
      { from: '2025-03-09T05:00:00.000Z', elapsedSeconds: 23 * 3600 },
      { from: '2025-03-10T04:00:00.000Z', elapsedSeconds: 24 * 3600 },
    ]);
  });
});

it('counts an unanswered alert against the response targets', async () => {
  const [home, other] = [
    await TestHome.register(deployment()),
    await TestHome.register(deployment()),
  ];
  const caregiver = await admin().as('caregiver', [home.id]);
  const report = (query = '') => caregiver.get(`/v1/reports/response-times?${query}`);
  expect((await report('kind=sos')).targets).toMatchObject([{ met: null }, { met: null }]);
  await other.publish('watches/w1/events', { id: 'e1', type: 'sos' });
  await home.publish('watches/w1/events', { id: 'e1', type: 'sos' });
  await expect
    .poll(() => report('kind=sos'))
    .toMatchObject({
      alerts: 1,
      unanswered: 1,
      medianSeconds: null,
      targets: [
        { withinSeconds: 60, targetPercent: 97.5, percent: 0, met: false },
        { withinSeconds: 180, targetPercent: 99, percent: 0, met: false },
      ],
    });
  const [sos] = await caregiver.all('/v1/alerts?kind=sos');
  await caregiver.ok('POST', `/v1/alerts/${sos.id}/acknowledge`);
  expect(await report(`home=${home.id}&minSeverity=critical`)).toMatchObject({
    unanswered: 0,
    targets: [{}, { answered: 1, percent: 100, met: true }],
  });
  const elsewhere = await caregiver.send('GET', `/v1/reports/response-times?home=${other.id}`);
  expect(elsewhere.status).toBe(404);
});

it('gives each role an overview of only what it may see', async () => {
  const [home, quiet] = [
    await TestHome.register(deployment()),
    await TestHome.register(deployment()),
  ];
  await home.publish('watches/w1/status', { batteryPercent: 64 });
  await home.publish('watches/w1/status', { batteryPercent: 99, timeMs: START_MS });
  await home.publish('watches/w1/status', { worn: true });
  await home.publish('watches/w1/events', { id: 'e1', type: 'sos' });
  await home.publish('watches/w1/position', { ...SPOTS.kitchen, timeMs: Date.now() - 60_000 });
  const caregiver = await admin().as('caregiver', [home.id, quiet.id]);
  const rowOf = async ({ id }: TestHome) =>
    (await caregiver.all('/v1/overview?limit=1')).find((row) => row.id === id);
  await expect
    .poll(() => rowOf(home))
    .toMatchObject({
      name: home.document.name,
      timeZone: home.document.timeZone,
      residents: [
        {
          location: { state: 'stale', room: 'kitchen', roomName: 'Kitchen' },
          battery: { percent: 64 },
        },
      ],
      alerts: { unresolved: 1, worstSeverity: 'critical' },
    });
  expect(await rowOf(quiet)).toMatchObject({
    residents: [{ location: { state: 'unknown' }, battery: null }],
    alerts: { unresolved: 0, worstSeverity: null },
  });

  const family = await (await admin().as('family', [home.id])).all('/v1/overview');
  expect(family).toMatchObject([{ alerts: { worstSeverity: 'critical' } }]);
  expect(family[0].residents[0]).not.toHaveProperty('location');
  const [installer] = await (await admin().as('installer', [home.id])).all('/v1/overview');
  expect(installer).not.toHaveProperty('alerts');
  expect(installer.residents[0]).not.toHaveProperty('location');
});

it('bounds the ranges that paging cannot, and never fails on an odd one', async () => {
  const { resident } = await TestHome.register(deployment());
  const wide = 'from=1900-01-01T00:00:00Z&to=9999-12-31T23:59:59Z';
  const expected = {
    [`track?${wide}`]: 200,
    [`visits?${wide}`]: 200,
    [`vitals?${wide}`]: 200,
    [`track?${wide}&maxPoints=10`]: 400,
    [`heat-map?${wide}`]: 400,
    [`vitals/series?${wide}`]: 400,
    'track?maxPoints=1': 400,
    'track?maxPoints=2&from=9999-12-31T23:59:59Z': 200,
    'heat-map?cellM=0': 400,
    'heat-map?to=1900-01-01T00:00:00Z': 200,
    'vitals/series?bucketSeconds=NaN': 400,
    'vitals/series?from=9999-12-31T23:59:59Z': 200,
    'summaries?from=2026-02-30': 400,
    'summaries?from=2026-02-02&to=2026-02-01': 400,
    'summaries?from=1970-01-01&to=9998-12-31': 200,
    'summaries?cursor=x': 400,
  };
  const statuses: Record<string, number> = {};
  for (const path of Object.keys(expected)) {
    statuses[path] = (await admin().send('GET', `/v1/residents/${resident}/${path}`)).status;
  }
  expect(statuses).toEqual(expected);
});
