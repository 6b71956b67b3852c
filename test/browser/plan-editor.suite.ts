import { NO_NOISE, SimulatedRadio } from '@hearthwatch/simulator';
import type { Page } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { BALCONY_RULE, connect, TestHome } from '../support/test-home.js';
import { choose, fill, follow, press, sees, submit } from './actions.js';
import { inspect } from './browser.js';
import { drag, drawPlan, onScreen, placeAnchors, type Spot } from './drawing.js';
import type { Office } from './office.js';

const steps = (page: Page) =>
  page.getByRole('navigation', { name: 'Set-up steps' }).getByRole('link').allTextContents();

async function save(page: Page) {
  await sees(page, 'Not saved');
  await press(page, 'Save');
  await sees(page, 'All saved');
}

export function planEditorSuite({ deployment, visitAs, stored }: Office) {
  it('makes a home from nothing, hears it, sees the resident move and handles a fall', async () => {
    const page = await visitAs('admin', '/homes/new');
    await fill(page, { Name: 'Flat 7' });
    await choose(page, 'Time zone', 'Europe/London');
    await inspect(page, 'setup-new');
    await press(page, 'Create home');
    await sees(page, 'Set up Flat 7');
    await drawPlan(page);
    await inspect(page, 'setup-plan');
    await follow(page, 'Anchors');
    await placeAnchors(page);
    await sees(page.getByRole('region', { name: 'Expected accuracy' }), /Bedroom0\.\d\d m/);
    await inspect(page, 'setup-anchors');

    await follow(page, 'Residents');
    await press(page, 'Add a resident');
    await fill(page.getByRole('dialog'), { Name: 'Resident 7', 'Watch id': 'w7' });
    await submit(page, 'Add');
    await inspect(page, 'setup-residents');
    await follow(page, 'Rules');
    await press(page, 'Add a rule');
    await fill(page.getByRole('dialog'), { 'After (minutes)': 90 });
    await page.getByLabel('Only at certain hours').check();
    await inspect(page, 'setup-rule');
    await submit(page, 'Done');
    await page.getByText('Long in the bathroom').click();
    await fill(page.getByRole('group', { name: 'Long in the bathroom' }), { After: 25 });
    await inspect(page, 'setup-rules');
    await choose(page, 'Settings for', 'Resident 7');
    await page.getByText('Blood oxygen').click();
    await fill(page.getByRole('group', { name: 'Blood oxygen' }), { 'Low, under': 88 });
    await save(page);

    const home = await stored('flat-7');
    const brick = (from: Spot, to: Spot) => ({ from, to, material: 'brick' });
    expect(home).toEqual({
      id: 'flat-7',
      name: 'Flat 7',
      timeZone: 'Europe/London',
      rooms: [
        {
          id: 'room-1',
          name: 'Living room',
          kind: 'living',
          polygon: [
            [0, 0],
            [5, 0],
            [5, 4],
            [0, 4],
          ],
        },
        {
          id: 'room-2',
          name: 'Bedroom',
          kind: 'bedroom',
          polygon: [
            [5, 0],
            [8, 0],
            [8, 4],
            [5, 4],
          ],
        },
      ],
      zones: [
        {
          id: 'zone-1',
          name: 'Bed',
          kind: 'bed',
          polygon: [
            [6.5, 2],
            [7.6, 2],
            [7.6, 3.6],
            [6.5, 3.6],
          ],
        },
      ],
      walls: [
        brick([5, 0], [5, 0.6]),
        brick([5, 1.4], [5, 4]),
        brick([0, 4], [0, 0]),
        brick([0, 0], [8, 0]),
        brick([8, 0], [8, 4]),
        brick([8, 4], [0, 4]),
      ],
      anchors: [
        { id: 'A1', x: 0.2, y: 0.2, z: 2.1, yawDeg: 40 },
        { id: 'A2', x: 0.2, y: 3.8, z: 2.1, yawDeg: -45 },
        { id: 'A3', x: 4.8, y: 3.8, z: 2.1, yawDeg: -140 },
        { id: 'A4', x: 7.8, y: 0.2, z: 2.3, yawDeg: 130 },
      ],
      residents: [
        {
          id: expect.any(String),
          name: 'Resident 7',
          watch: 'w7',
          alerts: { spo2Percent: { low: 88 } },
        },
      ],
      rules: [
        {
          id: expect.any(String),
          kind: 'presence',
          place: 'room-1',
          forSeconds: 5400,
          window: { from: '22:00', to: '06:00' },
        },
      ],
      alerts: { bathroomStay: { forSeconds: 1500 } },
    });

    await follow(page, 'Connect');
    await sees(page, 'Not heard yet');
    await press(page, 'Make a new login');
    await sees(page, 'It replaces any login');
    await submit(page, 'Make the login');
    const shown = (name: string) => page.getByRole('textbox', { name }).inputValue();
    const login = { username: await shown('Username'), password: await shown('Password') };
    await inspect(page, 'setup-login');
    await submit(page, 'Done');

    const client = await connect(deployment().mqttUrl, login);
    const publish = (path: string, payload: unknown) =>
      client.publish(`hw/v1/flat-7/${path}`, JSON.stringify(payload), { qos: 1 });
    const radio = new SimulatedRadio(home, { seed: 1, noise: NO_NOISE });
    const spot = { x: 2, y: 2, z: 0.95 };
    const blinking = setInterval(() => publish('reports', radio.blink(spot, Date.now())), 500);
    onTestFinished(() => {
      clearInterval(blinking);
    });
    publish('anchors/A9/reports', { watch: 'w7', seq: 1, rangeM: 2 });
    await sees(page.getByRole('region', { name: 'Refused messages' }), /A9.*Add it under Anchors/);
    await page.getByText('Heard', { exact: true }).nth(4).waitFor();
    await inspect(page, 'setup-connect');

    await follow(page, 'View the home');
    await sees(page, /^Living room, within/);
    Object.assign(spot, { x: 6.2, y: 1 });
    await sees(page, /^Bedroom, within/);
    publish('watches/w7/events', { id: 'fall-1', type: 'fall' });
    await press(page, 'Acknowledge');
    await sees(page, 'Responding: you');
    await press(page, 'Resolve');
    await page.getByLabel('Real').check();
    await press(page, 'Close the alert');
    await expect
      .poll(() => deployment().admin.all('/v1/alerts?home=flat-7&kind=fall'))
      .toMatchObject([{ state: 'resolved', outcome: 'real', resident: home.residents[0].id }]);
  });

  it("keeps an installer's work through a refusal and another's edit, and all else as it was", async () => {
    const { id, document } = await TestHome.register(deployment(), {
      rules: [BALCONY_RULE],
      alerts: { leftHome: { enabled: false } },
    });
    const page = await visitAs('installer', `/homes/${id}/setup/anchors`, [id]);
    const [first, second, ...others] = document.anchors;
    await choose(page, 'Selected', `Anchor ${first!.id}`);
    expect(await steps(page)).toEqual(['Details', 'Plan', 'Anchors', 'Residents', 'Connect']);
    await fill(page, { 'Anchor id': second!.id, 'Height (m)': 1.8 });
    await press(page, 'Save');
    await sees(page, `Anchor ${second!.id}, id: "${second!.id}" is used twice`);
    await fill(page, { 'Anchor id': first!.id });

    const theirs = { ...second!, z: 2.4 };
    await deployment().admin.ok('PUT', `/v1/homes/${id}/anchors/${theirs.id}`, theirs);
    await press(page, 'Save');
    await sees(page, 'Someone else changed this home');
    await inspect(page, 'setup-overtaken');
    await follow(page, 'Homes');
    await submit(page, 'Stay');
    await press(page, 'Combine with their changes');
    await page.getByText('Someone else changed').waitFor({ state: 'detached' });
    await save(page);
    expect(await stored(id)).toEqual({
      ...document,
      anchors: [{ ...first, z: 1.8 }, theirs, ...others],
    });

    await follow(page, 'Residents');
    await page.getByRole('button', { name: /^Swap watch/ }).click();
    await fill(page, { 'Watch id': 'w2' });
    await submit(page, 'Swap');
    await sees(page, 'Watch w2');
    expect(await page.getByRole('button', { name: /Discharge|Add a resident/ }).count()).toBe(0);
  });

  it('draws another floor by touch on a phone, over a picture scaled by a known length', async () => {
    const { id, document } = await TestHome.register(deployment());
    const page = await visitAs('admin', `/homes/${id}/setup`);
    await press(page, 'Add a floor');
    await inspect(page, 'setup-details');
    await follow(page, 'Plan');
    const buffer = await page.getByRole('img', { name: 'The plan being edited' }).screenshot();
    await press(page, 'Floor 1');
    const picker = page.getByLabel('Picture to draw over');
    await picker.setInputFiles({
      name: 'plan.png',
      mimeType: 'image/png',
      buffer: Buffer.from('text'),
    });
    await sees(page, 'cannot be read as a picture');
    await picker.setInputFiles({ name: 'plan.png', mimeType: 'image/png', buffer });
    await press(page, 'Scale by a known length');
    await drag(page, [0, 0], [5, 0]);
    await fill(page, { 'True length': 6 });
    await submit(page, 'Scale the picture');
    expect(Number(await page.getByLabel('Picture width').inputValue())).toBeCloseTo(12, 1);

    await press(page, 'Room');
    await page.setViewportSize({ width: 375, height: 740 });
    const screen = await page.context().newCDPSession(page);
    for (const [type, ...spots] of [
      ['touchStart', [1, 1]],
      ['touchMove', [3, 3]],
      ['touchMove', [5, 4]],
      ['touchEnd'],
    ] as const) {
      const touchPoints = await Promise.all(spots.map(([x, y]) => onScreen(page, [x, y])));
      await screen.send('Input.dispatchTouchEvent', { type, touchPoints });
    }
    await sees(page, '4 × 3 m');
    await inspect(page, 'setup-picture');
    await press(page, 'Select');
    await drag(page, [5, 4], [6, 4]);
    await drag(page, [3, 2], [4, 2]);
    await save(page);
    const { rooms, walls } = await stored(id);
    expect(rooms.at(-1)).toMatchObject({
      floor: 'floor-1',
      polygon: [
        [2, 1],
        [7, 1],
        [7, 4],
        [2, 4],
      ],
    });
    expect(walls.slice(0, -4)).toEqual(document.walls);
    await page.reload();
    await press(page, 'Floor 1');
    await sees(page, 'Remove picture');
  });

  it('lets a caregiver change the rules, and nothing else', async () => {
    const { id } = await TestHome.register(deployment(), { rules: [BALCONY_RULE] });
    const page = await visitAs('caregiver', `/homes/${id}/setup`, [id]);
    await press(page, 'Remove: Balcony');
    expect(await steps(page)).toEqual(['Rules']);
    await press(page, 'Add a rule');
    await choose(page.getByRole('dialog'), 'Place', 'Kitchen');
    await choose(page.getByRole('dialog'), 'Severity', 'Low');
    await submit(page, 'Done');
    await save(page);
    expect((await stored(id)).rules).toMatchObject([{ place: 'kitchen', severity: 'low' }]);
  });
}
