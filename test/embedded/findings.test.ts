import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { create } from '@bufbuild/protobuf';
import { startAlerting } from '@hearthwatch/alerting';
import { InProcessBus } from '@hearthwatch/bus';
import { quietPolicy } from '@hearthwatch/bus/contract';
import { Database, migrate } from '@hearthwatch/database';
import {
  AnchorHeartbeatSchema,
  FindingSchema,
  HeardSchema,
  ServiceBeatSchema,
  topics,
  type Finding,
  type HomeEvent,
} from '@hearthwatch/events';
import { startHistory } from '@hearthwatch/history';
import { LocalPostgres } from '@hearthwatch/local-postgres';
import { Health, Logger, Metrics, SERVICES, StopList } from '@hearthwatch/service-kit';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { Api } from '../support/api.js';
import { scratchFolder } from '../support/command.js';
import { openStream } from '../support/event-stream.js';

// History alone, on real Postgres and a clock that the tests move.
const folder = scratchFolder();
const running = new StopList();
const bus = new InProcessBus(quietPolicy);
let nowMs = Date.now();
let admin: Api;
let alerting: (stops: StopList) => Promise<void>;

beforeAll(async () => {
  const { url } = running.add(await LocalPostgres.start(`${folder}/postgres`, console.error));
  await migrate(url);
  const database = new Database(url);
  running.add({ close: () => database.$disconnect() });
  const basics = { health: new Health(), logger: new Logger('error'), metrics: new Metrics() };
  const platform = { ...basics, bus, clock: { nowMs: () => nowMs } };
  const brokerLogins = { revoke: () => Promise.resolve() };
  alerting = (stops) => startAlerting(platform, { database }, stops);
  const history = await startHistory(
    platform,
    { database, brokerLogins, adminToken: 't', access: { trustedProxies: [] } } as any,
    running,
  );
  admin = new Api(`http://127.0.0.1:${await history.listen('127.0.0.1', 0)}`, 't');
});
afterAll(async () => {
  await running.close();
  rmSync(folder, { recursive: true });
});

async function condition(kind: string, severity: string) {
  const home = randomUUID();
  await admin.ok('PUT', `/v1/homes/${home}`, { id: home, timeZone: 'UTC', anchors: [] });
  const base = { id: randomUUID(), home, kind, severity, event: 'raised', message: 'First' };
  const find = async (changes: Partial<Omit<Finding, '$typeName'>> = {}) => {
    const finding = create(FindingSchema, {
      ...base,
      timeMs: ++nowMs,
      noticedAtMs: nowMs,
      ...changes,
    });
    await bus.publish(topics.findings, [finding]);
    return finding;
  };
  return {
    home,
    path: `/v1/alerts/${base.id}`,
    find,
    alerts: () => admin.all(`/v1/alerts?home=${home}`),
  };
}

it('updates the one alert on a repeat, and takes no notice of a redelivery', async () => {
  const { find, alerts } = await condition('vitals', 'medium');
  const all = [
    await find(),
    await find({ event: 'updated', message: 'Second' }),
    await find({ event: 'updated', message: 'Third' }),
  ];
  await bus.publish(topics.findings, all);
  expect(await alerts()).toMatchObject([{ message: 'Third', repeats: 2, revision: 3 }]);
});

it.each(['acknowledge', 'resolve'])(
  'opens again when it worsens after someone said %s',
  async (answer) => {
    const { find, alerts, path } = await condition('vitals', 'medium');
    await find();
    await admin.ok('POST', `${path}/${answer}`);
    await find({ event: 'updated' });
    expect((await alerts())[0].state).not.toBe('open');
    await find({ event: 'updated', severity: 'critical' });
    await find({ event: 'updated', severity: 'medium' });
    expect(await alerts()).toMatchObject([{ state: 'open', severity: 'critical', responders: [] }]);
  },
);

it('opens again for another critical reading after it was resolved', async () => {
  const { find, alerts, path } = await condition('vitals', 'critical');
  await find();
  await admin.ok('POST', `${path}/resolve`);
  await find({ event: 'updated', message: 'Lower still' });
  expect(await alerts()).toMatchObject([{ state: 'open', message: 'Lower still' }]);
});

it('joins a flapping condition to its unanswered alert, but not to an answered one', async () => {
  const { find, alerts, path } = await condition('watch-silent', 'high');
  const [second, third] = [randomUUID(), randomUUID()];
  await find();
  const cleared = await find({ event: 'cleared' });
  await find({ id: second });
  await bus.publish(topics.findings, [cleared]);
  expect(await alerts()).toMatchObject([{ repeats: 1, clearedAt: null }]);
  await find({ id: second, event: 'cleared' });
  await admin.ok('POST', `${path}/acknowledge`);
  await find({ id: third });
  expect(await alerts()).toMatchObject([{ id: third, state: 'open' }, { state: 'acknowledged' }]);
});

it.each([
  ['critical', 60],
  ['high', 120],
  ['medium', 600],
])('gives a step of a %s alert %i s, and a low one no next step', async (severity, seconds) => {
  const ladders = [await condition('vitals', severity), await condition('vitals', 'low')];
  const steps = () =>
    Promise.all(
      ladders.map(
        async ({ path }) =>
          (await admin.get(path)).timeline.filter(({ change }: any) => change === 'escalated')
            .length,
      ),
    );
  for (const { home, find } of ladders) {
    await admin.ok('POST', '/v1/contacts', {
      home,
      name: 'Desk',
      channel: 'email',
      address: 'a@example.org',
      minSeverity: 'low',
    });
    await find();
  }
  await expect.poll(steps).toEqual([1, 1]);
  nowMs += (seconds - 1) * 1000;
  // Once a later alert has been through the ladder, these two have had their chance.
  const witness = await condition('vitals', 'low');
  await witness.find();
  await expect.poll(async () => (await admin.get(witness.path)).timeline).toHaveLength(2);
  expect(await steps()).toEqual([1, 1]);
  nowMs += 1000;
  await expect.poll(steps).toEqual([2, 1]);
});

it("tells the timeline, the bus and the stream when a home's deletion closes its alert", async () => {
  const { home, find, path } = await condition('home-offline', 'high');
  const { id } = await find();
  const events: HomeEvent[] = [];
  const note = (batch: readonly HomeEvent[]) => Promise.resolve(void events.push(...batch));
  const listener = await bus.subscribe({ group: home, handlers: new Map([[topics.alerts, note]]) });
  onTestFinished(() => listener.close());
  const stream = await openStream(admin);
  await expect.poll(() => stream.of('ready')).toHaveLength(1);

  await admin.ok('DELETE', `/v1/homes/${home}`);
  const closed = { id, state: 'resolved', revision: 2 };
  expect((await admin.get(path)).timeline).toContainEqual(
    expect.objectContaining({
      change: 'resolved',
      by: (await admin.get('/v1/me')).name,
      detail: 'The home was deleted.',
    }),
  );
  await expect.poll(() => events).toContainEqual(expect.objectContaining({ ...closed, home }));
  await expect.poll(() => stream.of('alert')).toContainEqual(expect.objectContaining(closed));
});

it('names the services that have stopped reporting in', async () => {
  const beat = (home: string) => create(ServiceBeatSchema, { home, timeMs: nowMs });
  await bus.publish(topics.serviceBeats, SERVICES.map(beat));
  nowMs += 21_000;
  await bus.publish(topics.serviceBeats, SERVICES.filter((name) => name !== 'alerting').map(beat));
  expect(await admin.get('/v1/status')).toMatchObject({ down: ['alerting'] });
});

// Last, as it starts the rules, which would find the other tests' homes silent too.
it('supervises a watch and an anchor that were imported and never heard', async () => {
  const home = randomUUID();
  const soon = { forSeconds: 120 };
  await admin.ok('PUT', `/v1/homes/${home}`, {
    id: home,
    timeZone: 'UTC',
    anchors: [{ id: 'A1', x: 0, y: 0, z: 2 }],
    alerts: { watchSilent: soon, anchorSilent: soon },
  });
  const rules = new StopList();
  onTestFinished(() => rules.close());
  await alerting(rules);
  await admin.ok(
    'POST',
    '/v1/import',
    `home,resident,watch,anchor,x,y,z\n${home},unheard,w1,A2,3,0,2`,
  );

  // The rules tick once a second, and take a step of over a minute for an outage.
  const afterAStep = async () => {
    nowMs += 30_000;
    const beat = { home, anchor: 'A1', receivedAtMs: nowMs, online: true };
    await bus.publish(topics.anchorHeartbeats, [create(AnchorHeartbeatSchema, beat)]);
    await bus.publish(topics.heard, [create(HeardSchema, { home, timeMs: nowMs })]);
    const alerts = await admin.all(`/v1/alerts?home=${home}`);
    return alerts.sort((a, b) => a.kind.localeCompare(b.kind));
  };
  const message = expect.stringContaining('never been heard');
  await expect.poll(afterAStep, { interval: 700, timeout: 90_000 }).toMatchObject([
    { kind: 'anchor-silent', subject: 'A2', message },
    { kind: 'watch-silent', resident: 'unheard', message },
  ]);
});
