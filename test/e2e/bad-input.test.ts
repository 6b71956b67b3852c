import { simulatedFlat } from '@hearthwatch/simulator';
import { describe, expect, it } from 'vitest';
import { useDeployment } from '../support/deployment.js';
import { TestHome } from '../support/test-home.js';

const deployment = useDeployment();

describe('over MQTT', () => {
  const report = '{"watch":"w1","seq":1,"rangeM":2}';

  it.each([
    ['anchors/A1/reports', '{"watch":', 'unreadable', 'payload: is not valid JSON'],
    ['anchors/A1/reports', report.replace('2', 'NaN'), 'invalid', 'rangeM: must be a finite'],
    ['anchors/A77/reports', report, 'unknown-anchor', 'anchor: "A77"'],
    ['anchors/A1/reports', report.replace('w1', 'w9'), 'unknown-watch', 'watch: "w9"'],
    ['watches/w9/events', '{"id":"1","type":"sos"}', 'unknown-watch', 'watch: "w9"'],
    ['watches/w1/events', '{"id":"1","type":"party"}', 'invalid', 'type: '],
    ['watches/w1/vitals', ' '.repeat(300_000), 'too-large', 'over the limit of 262144'],
    ['watches/w1/vitals', '['.repeat(33), 'unreadable', 'deeper than the limit of 32'],
    [
      'watches/w1/imu',
      JSON.stringify({ rateHz: 50, samples: Array(20_001).fill([0, 0, 1]) }),
      'invalid',
      'over the limit of 20000',
    ],
    ['watches/w1/vitals/pb', '\u007f\u007f', 'unreadable', 'payload: is not a hearthwatch'],
  ])(
    'refuses case %# on %s by name, counts it, and carries on',
    async (path, bad, code, reason) => {
      const home = await TestHome.register(deployment());
      await home.publish(path, bad);
      await home.publish(path, bad);
      await home.publish('watches/w1/events', { id: 'after', type: 'sos' });
      await home.stand('living');

      const topic = `hw/v1/${home.id}/${path}`;
      await expect
        .poll(home.refusals)
        .toMatchObject([{ topic, code, count: 2, reason: expect.stringContaining(reason) }]);
      expect(await deployment().metrics()).toContain(`hearthwatch_refused_total{code="${code}"}`);
      await expect.poll(home.alerts).toMatchObject([{ kind: 'sos' }]);
      await expect.poll(home.location).toMatchObject({ room: 'living' });
    },
  );

  it('keeps the good part of a message, and no reading in the log', async () => {
    const home = await TestHome.register(deployment());
    await home.publish('reports', [null, ...home.reportsFrom('kitchen'), { anchor: 'A1' }]);
    await home.publish('watches/w1/vitals', '{"heartRateBpm":66.125,"temperatureC":nan}');
    await home.publish('watches/w1/vitals', '{"heartRateBpm":66.125,oops}');
    await expect.poll(home.location).toMatchObject({ room: 'kitchen' });
    await expect.poll(home.vitals).toMatchObject([{ heartRateBpm: 66.125, temperatureC: null }]);
    await expect.poll(home.refusals).toHaveLength(4);
    expect(JSON.stringify(await home.refusals()) + deployment().log()).not.toContain('66.125');
  });
});

describe('over REST', () => {
  const flat = simulatedFlat('bad');
  const bowTie = JSON.parse('[[0,0],[2,2],[2,0],[0,2]]');

  it.each([
    ['timeZone', { ...flat, timeZone: 'Europe/Atlantis' }],
    ['rooms[0].polygon', { ...flat, rooms: [{ id: 'r', polygon: bowTie }] }],
    ['anchors[0].x', JSON.stringify(flat).replace('"x":0.2', '"x":NaN')],
    ['rules[0].place', { ...flat, rules: [{ id: 'r', kind: 'presence', place: 'attic' }] }],
    ['name', { ...flat, name: 'a\u0000b' }],
    ['anchors', { ...flat, anchors: flat.anchors.map((each) => ({ ...each, z: 100 * each.z })) }],
    ['walls', { ...flat, walls: Array(100_000).fill({}) }],
    ['body', '['.repeat(100_000) + ']'.repeat(100_000)],
    ['id', { ...flat, id: 'another' }],
    ['body', '{"id": '],
    ['body', ''],
    ['body', Buffer.from('\ufeff{}', 'utf16le')],
  ])('refuses a home with a bad %s, and stores nothing', async (field, document) => {
    const { admin } = deployment();
    const { status, headers, body } = await admin.send('PUT', '/v1/homes/bad', document);
    expect(headers.get('content-type')).toContain('application/problem+json');
    expect([status, body]).toMatchObject([400, { status: 400, errors: [{ field }] }]);
    expect((await admin.send('GET', '/v1/homes/bad')).status).toBe(404);
  });

  it('states the limit to a body that is over it', async () => {
    const { body } = await deployment().admin.send('PUT', '/v1/homes/bad', ' '.repeat(1_050_000));
    expect(body).toMatchObject({ status: 413, detail: 'body: is over the limit of 1048576 bytes' });
  });

  it('refuses a resident who lives elsewhere until they have left, and keeps their history', async () => {
    const { admin } = deployment();
    const old = await TestHome.register(deployment());
    await old.stand('living');
    await expect.poll(old.track).toHaveLength(1);
    const next = { ...old.document, id: `${old.id}-next` };
    const { body } = await admin.send('PUT', `/v1/homes/${next.id}`, next);
    expect(body).toMatchObject({ status: 409, errors: [{ field: 'residents[0].id' }] });

    await admin.ok('PUT', `/v1/homes/${old.id}`, { ...old.document, residents: [] });
    await admin.ok('PUT', `/v1/homes/${next.id}`, next);
    expect(await old.track()).toHaveLength(1);
    expect(await old.location()).toMatchObject({ state: 'unknown' });
  });

  it.each([
    ['/v1/alerts?state=shut', 400, 'state'],
    ['/v1/alerts?cursor=nonsense', 400, 'cursor'],
    ['/v1/alerts?limit=0', 400, 'limit'],
    ['/v1/alerts?home=nowhere', 404, 'home'],
    ['/v1/alerts/not-a-uuid', 404, 'alert'],
    ['/v1/residents/%00/track', 404, 'resident'],
    ['/v1/homes/%ff', 400, 'url'],
    ['/v1/nothing', 404, '/v1/nothing'],
  ])('answers GET %s with a %i problem', async (path, status, named) => {
    const { body } = await deployment().admin.send('GET', path);
    expect(body).toMatchObject({ status, detail: expect.stringContaining(named) });
  });

  it('counts its refusals', async () => {
    await deployment().admin.send('PUT', '/v1/homes/bad', {});
    expect(await deployment().metrics()).toMatch(
      /hearthwatch_http_responses_total\{method="PUT",route="\/v1\/homes\/:home",status="400"\} \d/,
    );
  });
});
