import { create, toBinary } from '@bufbuild/protobuf';
import { device } from '@hearthwatch/events';
import { NO_NOISE, SimulatedHome } from '@hearthwatch/simulator';
import { expect, it } from 'vitest';
import { useDeployment } from '../support/deployment.js';
import { SPOTS, TestHome } from '../support/test-home.js';

const deployment = useDeployment();

it("solves a gateway's round, as JSON and as protobuf", async () => {
  const home = await TestHome.register(deployment());
  await home.publish('reports', home.reportsFrom('kitchen'));
  const reports = create(device.ReportsSchema, { reports: home.reportsFrom('kitchen') });
  await home.publish('reports/pb', Buffer.from(toBinary(device.ReportsSchema, reports)));
  await expect.poll(home.track).toMatchObject([
    { seq: 0, room: 'kitchen' },
    { seq: 1, room: 'kitchen' },
  ]);
});

it('solves a round with missing anchors and duplicates, once', async () => {
  const home = await TestHome.register(deployment());
  const reports = home.reportsFrom('living').slice(0, 5).reverse();
  await home.publish('reports', [...reports, ...reports]);
  await expect.poll(home.track).toMatchObject([{ room: 'living' }]);
});

it('fills history from a backlog without moving the live position back', async () => {
  const home = await TestHome.register(deployment());
  const startMs = Date.now() - 3_600_000;
  const backlog = Array.from({ length: 600 }, (_, n) =>
    home.reportsFrom('kitchen', startMs + n * 1000),
  );
  await home.stand('living', 1, Date.now());
  await expect.poll(home.track).toHaveLength(1);
  for (let from = 0; from < 600; from += 100) {
    await home.publish('reports', backlog.slice(from, from + 100).flat());
  }
  await expect.poll(async () => (await home.track()).length).toBe(601);
  expect(await home.location()).toMatchObject({ room: 'living' });

  const range = `from=${new Date(startMs).toISOString()}&to=${new Date(startMs + 10_000).toISOString()}`;
  const path = `/v1/residents/${home.resident}/track?${range}&limit=3`;
  expect((await deployment().admin.all(path)).map(({ time }) => Date.parse(time))).toEqual(
    Array.from({ length: 10 }, (_, n) => startMs + n * 1000),
  );
});

it.each([
  ['2035', Date.parse('2035-06-01')],
  ['four minutes ahead', Date.now() + 240_000],
])('does not let a position dated %s freeze the live one', async (_, timeMs) => {
  const home = await TestHome.register(deployment());
  await home.publish('watches/w1/position', { ...SPOTS.kitchen, timeMs });
  await expect.poll(home.track).toMatchObject([{ deviceTimeMs: timeMs }]);
  await home.publish('watches/w1/position', { ...SPOTS.living, timeMs: Date.now() });
  await expect.poll(home.location).toMatchObject({ room: 'living', state: 'live' });
});

it('never calls an old position live', async () => {
  const home = await TestHome.register(deployment());
  await home.stand('living', 1, Date.now() - 120_000);
  await expect.poll(home.location).toMatchObject({ room: 'living', state: 'stale' });
});

it('uses an edited home with no restart', async () => {
  const home = await TestHome.register(deployment());
  await home.stand('living');
  await expect.poll(home.location).toMatchObject({ room: 'living' });
  const rooms = home.document.rooms!.map((room) => ({ ...room, id: `new-${room.id}` }));
  await deployment().admin.ok('PUT', `/v1/homes/${home.id}`, { ...home.document, rooms });
  await expect
    .poll(() => home.stand('living').then(home.location))
    .toMatchObject({ room: 'new-living' });
});

it('shows which devices are heard, and an anchor that has dropped', async () => {
  const home = await TestHome.register(deployment());
  const devices = () => deployment().admin.get(`/v1/homes/${home.id}/devices`);
  const states = async () => (await devices()).anchors.map(({ state }: any) => state).join(' ');
  await home.publish('reports', home.reportsFrom('living').slice(0, 7));
  await home.publish('watches/w1/status', { batteryPercent: 64 });
  await expect.poll(states).toBe('ok ok ok ok ok ok ok never-heard never-heard');
  await home.publish('anchors/A1/status', { online: false });
  await home.publish('anchors/A9/status', {});
  await expect.poll(states).toBe('silent ok ok ok ok ok ok never-heard ok');
  await expect
    .poll(devices)
    .toMatchObject({ watches: [{ id: 'w1', state: 'ok', batteryPercent: 64 }] });
});

it('shows how far each anchor’s ranges are off, and which one reads short', async () => {
  const home = await TestHome.register(deployment());
  const walker = new SimulatedHome(home.document, { seed: 1, noise: NO_NOISE });
  const startMs = Date.now() - 1_800_000;
  const reports = Array.from({ length: 900 }, (_, n) => walker.blink(startMs + 2000 * n).reports)
    .flat()
    .map((report) =>
      report.anchor === 'A1' ? { ...report, rangeM: report.rangeM! - 0.8 } : report,
    );
  for (let from = 0; from < reports.length; from += 900) {
    await home.publish('reports', reports.slice(from, from + 900));
  }
  const anchors = async () => {
    await home.stand('living');
    return (await deployment().admin.get(`/v1/homes/${home.id}/devices`)).anchors;
  };
  // Residuals travel with the digest of who was heard, twice a minute.
  await expect
    .poll(async () => (await anchors())[0], { timeout: 90_000, interval: 1000 })
    .toMatchObject({ id: 'A1', suspect: 'moved' });
  const [short, ...others] = await anchors();
  expect(short.rangeResidualM).toBeLessThan(-0.5);
  for (const { suspect, rangeResidualM } of others) {
    expect([suspect, Math.abs(rangeResidualM) < 0.4]).toEqual([null, true]);
  }
});

it('hands over to GPS outdoors, and back to the anchors', async () => {
  const home = await TestHome.register(deployment());
  await home.stand('living', 1, Date.now() - 120_000);
  await expect.poll(home.location).toMatchObject({ state: 'stale' });
  const fix = { lat: 55, lon: 0, accuracyM: 6 };
  await expect
    .poll(() => home.publish('watches/w1/gps', fix).then(home.location), {
      timeout: 120_000,
      interval: 500,
    })
    .toMatchObject({ state: 'outdoors', x: null, room: null, ...fix });
  const overview = await deployment().admin.all('/v1/overview');
  expect(overview.find(({ id }) => id === home.id).residents).toMatchObject([
    { location: { state: 'outdoors' } },
  ]);

  await home.stand('living', 4);
  await expect.poll(home.location).toMatchObject({ state: 'live' });
  await expect
    .poll(home.visits)
    .toContainEqual(expect.objectContaining({ placeType: 'outdoors', leftAt: expect.any(String) }));
}, 180_000);
