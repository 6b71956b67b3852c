import { expect, it } from 'vitest';
import { useDeployment } from '../support/deployment.js';
import { BALCONY_RULE, TestHome } from '../support/test-home.js';

const deployment = useDeployment();

async function homeWithSos() {
  const home = await TestHome.register(deployment());
  await home.publish('watches/w1/events', { id: 1, type: 'sos' });
  await expect.poll(home.alerts).toHaveLength(1);
  return { home, path: `/v1/alerts/${String((await home.alerts())[0].id)}` };
}

it('makes one alert of a repeated SOS, and confirms every repeat', async () => {
  const home = await TestHome.register(deployment());
  for (const timeMs of [1, 2, 3]) {
    await home.publish('watches/w1/events', { id: 'a', type: 'sos', timeMs });
  }
  await expect.poll(() => home.commands).toEqual(Array(3).fill({ id: 'a', type: 'received' }));
  expect(await home.alerts()).toHaveLength(1);
});

it.each([
  ['in 2003', { id: 'a', timeMs: Date.parse('2003-01-01') }],
  ['in 2035', { id: 'a', timeMs: Date.parse('2035-01-01') }],
  ['unreadable', { id: 'a', timeMs: 'noon' }],
  ['absent, like the id', {}],
])('raises an SOS whose clock is %s, as of now', async (_, event) => {
  const home = await TestHome.register(deployment());
  const sentAt = new Date().toISOString();
  await home.publish('watches/w1/events', { type: 'sos', ...event });
  await expect.poll(home.alerts).toMatchObject([{ kind: 'sos' }]);
  const [{ raisedAt }] = await home.alerts();
  expect([sentAt <= raisedAt, raisedAt <= new Date().toISOString()]).toEqual([true, true]);
});

it('confirms a message from the wearer without raising an alert', async () => {
  const home = await TestHome.register(deployment());
  await home.publish('watches/w1/events', { id: 'm', type: 'message', text: 'Hello\u0000\ud800' });
  await expect.poll(() => home.commands).toEqual([{ id: 'm', type: 'received' }]);
  expect(await home.alerts()).toEqual([]);
});

it('records who acknowledged and resolved an alert', async () => {
  const { home, path } = await homeWithSos();
  const { admin } = deployment();
  const caregiver = await admin.as('caregiver', [home.id]);
  await caregiver.ok('POST', `${path}/acknowledge`);
  await caregiver.ok('POST', `${path}/acknowledge`);
  await admin.ok('POST', `${path}/attend`);
  const note = `'); DROP TABLE alerts; -- <b>`;
  expect(await admin.ok('POST', `${path}/resolve`, { outcome: 'test', note })).toMatchObject({
    state: 'resolved',
    outcome: 'test',
    note,
    responders: ['Test caregiver', 'Admin token'],
  });
  expect((await admin.get(path)).timeline.filter(({ by }: any) => by)).toMatchObject([
    { change: 'acknowledged', by: 'Test caregiver' },
    { change: 'attended', by: 'Admin token' },
    { change: 'resolved', by: 'Admin token' },
  ]);
  expect((await caregiver.send('POST', `${path}/acknowledge`)).status).toBe(409);
  expect((await caregiver.send('POST', `${path}/resolve`)).status).toBe(200);
  expect((await caregiver.send('POST', `${path}/resolve`, { outcome: 'real' })).status).toBe(409);
  expect(await admin.all(`/v1/alerts?home=${home.id}&state=open`)).toEqual([]);
});

it('keeps the outcome of a false fall, and is as loud about the next', async () => {
  const { admin } = deployment();
  const home = await TestHome.register(deployment());
  await home.publish('watches/w1/events', { id: 1, type: 'fall', timeMs: Date.now() - 600_000 });
  await home.publish('watches/w1/events', { id: 2, type: 'ok', timeMs: Date.now() - 595_000 });
  await expect.poll(home.alerts).toMatchObject([{ kind: 'fall', severity: 'low' }]);
  const path = `/v1/alerts/${String((await home.alerts())[0].id)}`;
  expect((await admin.send('POST', `${path}/resolve`, { outcome: 'maybe' })).status).toBe(400);
  await admin.ok('POST', `${path}/resolve`, { outcome: 'false', note: 'Bent to tie a shoe' });

  const alerts = { fall: { answerSeconds: 5 } };
  await admin.ok('PUT', `/v1/homes/${home.id}`, { ...home.document, alerts });
  await home.publish('watches/w1/events', { id: 3, type: 'fall' });
  await expect.poll(home.alerts).toMatchObject([
    { kind: 'fall', state: 'open', severity: 'critical', outcome: null },
    { kind: 'fall', state: 'resolved', outcome: 'false', note: 'Bent to tie a shoe' },
  ]);
});

it('pages through alerts, newest first, with none missed or repeated', async () => {
  const home = await TestHome.register(deployment());
  const presses = Array.from({ length: 25 }, (_, id) => ({ id, type: 'sos' }));
  await Promise.all(presses.map((press) => home.publish('watches/w1/events', press)));
  await expect.poll(home.alerts).toHaveLength(25);
  const paged = await deployment().admin.all(`/v1/alerts?home=${home.id}&limit=4`);
  expect(paged).toEqual(await home.alerts());
  const times = paged.map(({ raisedAt }) => raisedAt);
  expect(times).toEqual(times.toSorted().reverse());
});

it('applies a new rule to a resident who is already there, and clears it with the rule', async () => {
  const home = await TestHome.register(deployment());
  const edit = (rules: unknown[]) =>
    deployment().admin.ok('PUT', `/v1/homes/${home.id}`, { ...home.document, rules });
  await home.stand('balcony', 4);
  await expect.poll(home.visits).toHaveLength(1);
  await edit([BALCONY_RULE]);
  await expect.poll(home.alerts).toMatchObject([{ rule: BALCONY_RULE.id, clearedAt: null }]);
  await edit([]);
  await expect.poll(home.alerts).toMatchObject([{ clearedAt: expect.any(String) }]);
});

it('marks an impossible reading as a sensor fault, and keeps it out of alerts and series', async () => {
  const home = await TestHome.register(deployment());
  await home.publish('watches/w1/vitals', { heartRateBpm: 0, spo2Percent: 85 });
  await expect
    .poll(home.vitals)
    .toMatchObject([{ heartRateBpm: 0, sensorFaults: ['heartRateBpm'] }]);
  await expect.poll(home.alerts).toMatchObject([{ kind: 'vitals', subject: 'blood-oxygen' }]);
  const { items } = await deployment().admin.get(`/v1/residents/${home.resident}/vitals/series`);
  expect(items).toMatchObject([{ heartRateBpm: null, spo2Percent: { mean: 85 } }]);
});
