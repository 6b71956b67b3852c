import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { makeCertificate, type Certificate } from '@hearthwatch/cluster';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { Run, scratchFolder } from '../support/command.js';
import { useDeployment } from '../support/deployment.js';
import { connect, SPOTS, TestHome } from '../support/test-home.js';
import { localBroker, plugIn, tlsProxy } from './bridge/surroundings.js';

const deployment = useDeployment();
const folder = scratchFolder();
let certificate: Certificate;
beforeAll(async () => {
  certificate = await makeCertificate(folder);
});
afterAll(() => {
  rmSync(folder, { recursive: true });
});

function run(args: string[], env: Record<string, string> = {}) {
  const bridge = new Run(['bridge', ...args], env);
  onTestFinished(() => void bridge.stop('SIGKILL'));
  return bridge;
}

const said = (bridge: Run, text: string) => expect.poll(() => bridge.stderr).toContain(text);

async function setUp() {
  const home = await TestHome.register(deployment());
  const proxy = await tlsProxy(deployment().mqttUrl, certificate);
  const spool = path.join(folder, 'spool');
  const start = (args: string[], trust = ['--ca', certificate.certFile]) =>
    run(['--home', home.id, '--server', proxy.url, '--spool', spool, ...trust, ...args], {
      HEARTHWATCH_MQTT_PASSWORD: home.login.password,
    });
  return { home, proxy, start, spooled: () => readdirSync(path.join(spool, home.id)) };
}

async function expectAt(home: TestHome, spot: keyof typeof SPOTS) {
  const errorM = async () => {
    const { x, y } = await home.location();
    return Math.hypot(x - SPOTS[spot].x, y - SPOTS[spot].y);
  };
  await expect.poll(errorM).toBeLessThan(0.3);
}

function mauwbLine(home: TestHome, seq: number) {
  const reports = home.reportsFrom('kitchen').slice(0, 8).reverse();
  const rangesCm = reports.map(({ rangeM }) => Math.round(rangeM! * 100));
  const ids = reports.map(({ anchor }) => anchor.slice(1));
  return `AT+RANGE=tid:0,mask:FF,seq:${seq},range:(${rangesCm.join()}),ancid:(${ids.join()})\r\n`;
}

it("turns a kit's lines into a position over TLS, and ends once all is delivered", async () => {
  const { home, start, spooled } = await setUp();
  const maps = home.document.anchors.map(({ id }) => `--map-anchor=${id.slice(1)}=${id}`);
  const bridge = start(['--stdin', '--format', 'mauwb', '--map-watch', '0=w1', ...maps]);
  const sos = `hw/v1/${home.id}/watches/w1/events {"id":"e1","type":"sos"}`;
  bridge.child.stdin!.end(`boot\n${mauwbLine(home, 255)}${mauwbLine(home, 0)}${sos}`);

  expect(await bridge.exited).toBe(0);
  await expectAt(home, 'kitchen');
  expect(await home.alerts()).toMatchObject([{ kind: 'sos' }]);
  expect([await home.refusals(), spooled()]).toEqual([[], []]);
  expect(bridge.stdout).toMatch(/watches\/w1\/commands .*"received"/);
  expect(bridge.stderr).toContain('is not an AT+RANGE line, as in: boot');
});

it('joins two serial anchors by time, and tells the truth about one that is unplugged', async () => {
  const { home, start } = await setUp();
  const ports = ['A1', 'A2'].map((anchor) => ({ anchor, serial: path.join(folder, anchor) }));
  const config = path.join(folder, 'bridge.json');
  const kit = { format: 'pdoa', watches: { '2e5c': 'w1' }, wake: ['NODE\r'] };
  writeFileSync(
    config,
    JSON.stringify({ joinMs: 200, sources: ports.map((port) => ({ ...kit, ...port })) }),
  );
  const boards = await Promise.all(ports.map(({ serial }) => plugIn(serial)));
  const blink = (index: number, R: number) => {
    const { rangeM, pdoaRad } = home
      .reportsFrom('living')
      .find(({ anchor }) => anchor === ports[index]!.anchor)!;
    const [D, P] = [rangeM! * 100, (-pdoaRad! * 180) / Math.PI].map(Math.round);
    const json = JSON.stringify({ TWR: { a16: '2E5C', R, D, P, O: 0, V: 0, X: 0, Y: 0, Z: 0 } });
    boards[index]!.print(`JS${json.length.toString(16).padStart(4, '0')}${json}`);
  };
  const states = async () => {
    const { anchors } = await deployment().admin.get(`/v1/homes/${home.id}/devices`);
    return anchors.slice(0, 2).map(({ state }: any) => state);
  };

  const bridge = start(['--config', config]);
  for (const board of boards) await expect.poll(() => board.heard()).toBe('NODE\r');
  expect(await states()).toEqual(['never-heard', 'never-heard']);
  blink(0, 17);
  blink(1, 203);
  await expectAt(home, 'living');
  await expect.poll(states).toEqual(['ok', 'ok']);
  expect(await home.track()).toHaveLength(1);

  boards[1]!.unplug();
  await expect.poll(states).toEqual(['ok', 'silent']);
  boards[1] = await plugIn(ports[1]!.serial);
  await expect.poll(() => bridge.stderr.match(/A2: opened/g)).toHaveLength(2);
  blink(1, 0);
  await expect.poll(states).toEqual(['ok', 'ok']);

  expect(await bridge.stop()).toBe(0);
  await expect.poll(states).toEqual(['silent', 'silent']);
});

it('delivers an SOS once, with its time, through an outage and a kill', async () => {
  const { home, proxy, start, spooled } = await setUp();
  const local = await localBroker();
  const watch = await connect(local.url, {});
  const commands: unknown[] = [];
  watch.on('message', (_, payload) => commands.push(JSON.parse(payload.toString())));
  const prefix = `hw/v1/${home.id}/watches/w1`;
  await watch.subscribeAsync(`${prefix}/commands`);
  const send = (kind: string, body: object, retain = false) =>
    watch.publishAsync(`${prefix}/${kind}`, JSON.stringify(body), { qos: 1, retain });
  await send('events', { id: 'last week', type: 'sos' }, true);

  const first = start(['--local-broker', local.url]);
  await said(first, `${proxy.url}: connected`);
  await said(first, 'a retained message is old');
  proxy.setOutage(true);
  await said(first, 'trying again');
  const pressedMs = Date.now();
  for (let repeat = 0; repeat < 2; repeat++) await send('events', { id: 'e1', type: 'sos' });
  await expect.poll(() => local.acknowledged).toHaveLength(2);
  await first.stop('SIGKILL');
  const killedMs = Date.now();
  expect([spooled().length, await home.alerts()]).toEqual([1, []]);
  await send('vitals', { heartRateBpm: 72 });

  const second = start(['--local-broker', local.url]);
  await expect.poll(spooled).toHaveLength(2);
  proxy.setOutage(false);
  await expect.poll(() => commands).toContainEqual({ id: 'e1', type: 'received' });
  await expect.poll(spooled).toEqual([]);
  const alerts = await home.alerts();
  expect(alerts).toMatchObject([{ kind: 'sos' }]);
  expect(Date.parse(alerts[0].occurredAt)).toBeGreaterThanOrEqual(pressedMs);
  expect(Date.parse(alerts[0].occurredAt)).toBeLessThanOrEqual(killedMs);
  expect(await home.vitals()).toMatchObject([{ heartRateBpm: 72 }]);
  expect(await second.stop('SIGTERM')).toBe(0);
});

it('keeps an SOS from a server that it cannot trust, and lets go of one already delivered', async () => {
  const { home, start, spooled } = await setUp();
  const doubting = start(['--stdin'], []);
  doubting.child.stdin!.write(`hw/v1/${home.id}/watches/w1/events {"id":"e1","type":"sos"}\n`);
  await said(doubting, 'self-signed certificate');
  await expect.poll(spooled).toHaveLength(1);
  expect(await doubting.stop()).toBe(0);
  expect(await home.alerts()).toEqual([]);

  await home.publish('watches/w1/events', { id: 'e1', type: 'sos' });
  const trusting = start(['--stdin']);
  trusting.child.stdin!.end();
  expect(await trusting.exited).toBe(0);
  expect([(await home.alerts()).length, spooled()]).toEqual([1, []]);
});

it("prints what a broker's kit sends, with no server, though other topics are refused", async () => {
  const local = await localBroker({
    authorizeSubscribe: (_, wish, done) => {
      done(null, wish.topic.startsWith('dwm/') ? wish : null);
    },
  });
  const gateway = await connect(local.url, {});
  const locate = (x: number, retain: boolean) => {
    const payload = JSON.stringify({ position: { x, y: 2, z: -1.9, quality: 80 } });
    return gateway.publishAsync('dwm/node/4a0b/uplink/location', payload, { qos: 1, retain });
  };
  await locate(9, true);
  const bridge = run(['--print', '--format', 'dwm1001-mqtt', '--local-broker', local.url]);
  await said(bridge, 'a retained message is old');
  await said(bridge, 'connected, but this login may not read hw/v1/trial/reports and 17 more');
  await locate(1, false);
  expect(JSON.parse(await bridge.printed(/.+\n/))).toMatchObject({
    topic: 'hw/v1/trial/watches/4A0B/position',
    payload: { x: 1, y: 2 },
  });
  expect(await bridge.stop()).toBe(0);
});
