import { randomUUID } from 'node:crypto';
import { freePort } from '@hearthwatch/local-postgres';
import type { Page } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Api } from '../support/api.js';
import { useDeployment } from '../support/deployment.js';
import { BALCONY_RULE, TestHome } from '../support/test-home.js';
import { press, sees } from './actions.js';
import { inspect, useBrowser } from './browser.js';
import { listen } from './listen.js';

const HOSTILE = '<img src=x onerror="throw 1"><b>Bold</b>';

/** Where it is about noon, so that no test runs over the end of a day. The sign is POSIX's. */
const hoursBehind = new Date().getUTCHours() - 12;
const NOON_ZONE = `Etc/GMT${hoursBehind < 0 ? '' : '+'}${hoursBehind}`;

const deployment = useDeployment();
const logIn = useBrowser();

function addHome(name: string, resident: string, changes = {}) {
  const residents = [{ id: randomUUID(), name: resident, watch: 'w1' }];
  return TestHome.register(deployment(), { name, residents, timeZone: NOON_ZONE, ...changes });
}

async function shiftOf(role: string, ...homes: TestHome[]) {
  const { admin } = deployment();
  const login = { email: `${randomUUID()}@example.org`, password: randomUUID() };
  await admin.ok('POST', '/v1/users', {
    ...login,
    name: `Night ${role}`,
    role,
    homes: homes.map(({ id }) => id),
  });
  const page = await logIn(admin.url, login);
  return { page, login, sounds: await listen(page) };
}

/** A watch that goes on blinking from wherever it was last put. */
function wear(home: TestHome, spot: Parameters<TestHome['stand']>[0]) {
  const watch = { spot };
  const timer = setInterval(() => void home.stand(watch.spot).catch(() => undefined), 400);
  onTestFinished(() => {
    clearInterval(timer);
  });
  return watch;
}

const send = (home: TestHome, type: string, text?: string) =>
  home.publish('watches/w1/events', { id: randomUUID(), type, text });
const follow = (page: Page, name: string) => page.getByRole('link', { name }).first().click();
const cards = (page: Page) => page.getByRole('article').getByRole('heading').allTextContents();

async function tabTo(page: Page, label: string) {
  const focused = "document.activeElement.closest('label, button, a')?.innerText.trim()";
  for (let presses = 0; (await page.evaluate(focused)) !== label; presses++) {
    if (presses > 40) throw new Error(`Tab never reaches "${label}"`);
    await page.keyboard.press('Tab');
  }
}

describe('a night shift', () => {
  it('sees the resident move, and handles a fall to its outcome', async () => {
    const { admin } = deployment();
    const home = await addHome('Flat 1', 'Resident One');
    const address = `http://127.0.0.1:${await freePort()}/`;
    await admin.ok('POST', '/v1/contacts', {
      name: 'Night desk',
      channel: 'webhook',
      address,
      home: home.id,
      step: 1,
    });
    const { page, sounds } = await shiftOf(
      'caregiver',
      home,
      await addHome('Flat 2', 'Resident Two'),
    );
    await sees(page, 'But there is no recent position for 2 residents.');
    await inspect(page, 'board-empty');

    const watch = wear(home, 'living');
    await follow(page, 'Homes');
    await sees(page, 'No alerts');
    expect(await page.getByRole('heading', { level: 2 }).allTextContents()).toEqual([
      'Flat 2',
      'Flat 1',
    ]);
    await inspect(page, 'homes');
    await page.getByRole('searchbox').fill('one');
    await sees(page, '1 of 2 homes');
    await follow(page, 'Flat 1');
    const dotY = async () => Number(await page.locator('.plan-resident .dot').getAttribute('cy'));
    await expect.poll(dotY).toBeCloseTo(4.2, 0);
    watch.spot = 'kitchen';
    await sees(page, /^Kitchen, within/);
    await expect.poll(dotY).toBeCloseTo(1.1, 0);

    await send(home, 'fall');
    await expect.poll(() => page.title()).toBe('(1) Flat 1 · Hearthwatch');
    await expect.poll(sounds).toEqual(['urgent']);
    await inspect(page, 'home');
    await follow(page, 'Answer');
    await sees(page, 'Nobody has answered');
    await sees(page, /Now: Kitchen|Kitchen, still there/);
    expect(await page.locator('article time').textContent()).toMatch(/ ago · .*, 1[23]:\d\d /);
    await inspect(page, 'board');
    await follow(page, 'Fall: Resident One');
    await sees(page, 'about this alert did not get through');
    await page.getByRole('slider', { name: 'Time' }).press('Home');
    await sees(page, /s before: Living room/);
    await page.getByRole('slider', { name: 'Time' }).press('End');
    await sees(page, /s after: Kitchen/);

    await press(page, 'Acknowledge');
    await expect.poll(sounds).toEqual([]);
    const [{ id }] = await home.alerts();
    await (await admin.as('caregiver', [home.id])).ok('POST', `/v1/alerts/${id}/acknowledge`);
    await sees(page, 'Responding: you and Test caregiver');
    await press(page, 'I am there');
    await sees(page, 'Someone is there');
    await press(page, 'Resolve');
    await page.getByLabel('Real').check();
    await page.getByLabel('Note').fill('Helped up, unhurt.');
    await inspect(page, 'alert');
    await press(page, 'Close the alert');
    await sees(page, 'Resolved: Real');
    expect(await admin.get(`/v1/alerts/${id}`)).toMatchObject({
      state: 'resolved',
      outcome: 'real',
      note: 'Helped up, unhurt.',
      responders: ['Night caregiver', 'Test caregiver'],
    });

    await home.publish('watches/w1/vitals', {
      heartRateBpm: 72,
      systolicMmHg: 128,
      diastolicMmHg: 81,
    });
    await expect.poll(home.vitals).toHaveLength(1);
    await follow(page, 'The day of Resident One');
    await page.getByRole('img', { name: 'Blood pressure: 128 / 81 mmHg' }).first().waitFor();
    const rooms = page.getByRole('figure').filter({ hasText: /^Rooms/ });
    await rooms.getByText('As a table').click();
    await expect
      .poll(() => rooms.locator('td:last-child').allTextContents())
      .toEqual(expect.arrayContaining(['No data', 'Living room', 'Kitchen']));
    await page.getByLabel('Message to the watch').fill('Tea at eight');
    await press(page, 'Send');
    await expect
      .poll(() => home.commands)
      .toContainEqual(expect.objectContaining({ text: 'Tea at eight' }));
    await inspect(page, 'resident');
    await press(page, 'Day before');
    await sees(page, 'Nothing is known of 24 h 0 min of this day');

    await follow(page, 'Reports');
    await sees(page, /of 1 alert\)\. The target is 97.5%/);
    await inspect(page, 'reports');
  });

  it('shows hostile names, messages and notes as text, and works by keyboard', async () => {
    const home = await addHome(HOSTILE, HOSTILE);
    wear(home, 'living');
    const { page } = await shiftOf('caregiver', home);
    await sees(page, 'All quiet');
    await send(home, 'message', HOSTILE);
    await send(home, 'sos');
    await expect.poll(() => cards(page)).toEqual([`SOS: ${HOSTILE}`]);
    expect(await page.locator('q').textContent()).toBe(HOSTILE);
    expect(await page.getByRole('button', { name: 'Snooze' }).count()).toBe(0);
    await inspect(page, 'board-hostile');

    await tabTo(page, 'Acknowledge');
    await page.keyboard.press('Enter');
    await sees(page, 'Responding: you');
    await tabTo(page, 'Resolve');
    await page.keyboard.press('Enter');
    await tabTo(page, 'Real');
    for (const key of ['ArrowRight', 'Tab']) await page.keyboard.press(key);
    await page.keyboard.type(HOSTILE);
    await tabTo(page, 'Close the alert');
    await page.keyboard.press('Enter');
    await sees(page, 'All quiet');
    await page.getByText('Resolved alerts').press('Enter');
    await sees(page, 'Resolved: False alarm');
    expect(await page.locator('.written').textContent()).toBe(HOSTILE);
    expect(await page.locator('img, b').count()).toBe(0);
  });

  it('keeps muted and snoozed alerts apart, and never calls that all quiet', async () => {
    const home = await addHome('Flat 3', 'Resident Three', { rules: [BALCONY_RULE] });
    const { page, sounds } = await shiftOf('caregiver', home);
    await follow(page, 'Homes');
    await follow(page, 'Flat 3');
    await press(page, 'Start');
    await sees(page, /Visit mode until/);
    wear(home, 'balcony');
    await sees(page, 'Snoozed and muted (1)');
    expect([await page.getByText('All quiet').count(), await sounds()]).toEqual([0, []]);
    await press(page, 'End now');
    await expect.poll(sounds).toEqual(['urgent']);
    await press(page, 'Snooze');
    await press(page, '10 min');
    await page.getByText('Snoozed and muted (1)').click();
    await sees(page, /Snoozed until/);
    expect(await sounds()).toEqual([]);
  });

  it('warns while the server is dead, and catches up when it is back', async () => {
    const home = await addHome('Flat 4', 'Resident Four');
    wear(home, 'living');
    const { page, sounds } = await shiftOf('caregiver', home);
    await sees(page, 'All quiet');
    // The page is kept from the new server, so that the alert is raised while it cannot hear.
    await page.route('**/v1/**', (route) => route.abort());
    await deployment().crashAndRestart();
    await sees(page, 'Connection lost');
    expect(await page.getByText('All quiet').count()).toBe(0);
    expect(await page.title()).toBe('⚠ Not monitoring · Alerts · Hearthwatch');
    expect(await sounds()).toEqual(['fault']);
    await inspect(page, 'connection-lost');

    await home.connect();
    await send(home, 'sos');
    await expect.poll(home.alerts).toHaveLength(1);
    await page.unrouteAll();
    await page.getByText('Connection lost').waitFor({ state: 'detached' });
    await expect.poll(() => cards(page)).toEqual(['SOS: Resident Four']);
    await expect.poll(sounds).toEqual(['urgent']);
  });

  it('warns when the heartbeat names a service that is down', async () => {
    const home = await addHome('Flat 7', 'Resident Seven');
    const { page, sounds } = await shiftOf('caregiver', home);
    await page.getByText('Live', { exact: true }).waitFor();
    // One service of a single process cannot be stopped, so the heartbeats are reworded instead.
    await page.evaluate(`{
      const { parse } = JSON;
      JSON.parse = (text) => parse(text.replace('"down":[]', '"down":["alerting"]'));
    }; undefined`);
    await sees(page, 'The alerting service is down: no alerts are being raised.');
    await sees(page, 'There may be alerts that cannot be shown.');
    expect(await sounds()).toEqual(['fault']);
  });

  it('finds one home in a thousand, and shows a house a floor at a time', async () => {
    const polygon = [
      [0, 0],
      [4, 0],
      [4, 3],
      [0, 3],
    ];
    const house = await addHome('House', 'Resident Eight', {
      floors: [
        { id: 'ground', elevationM: 0 },
        { id: 'upper', name: 'Upstairs', elevationM: 2.7 },
      ],
      rooms: [
        { id: 'hall', polygon },
        { id: 'attic', floor: 'upper', polygon },
      ],
      ...{ walls: [], zones: [], anchors: [] },
    });
    const { page } = await shiftOf('caregiver', house);
    const { items } = await deployment().admin.get('/v1/overview');
    const real = items.find(({ id }: { id: string }) => id === house.id);
    const flats = Array.from({ length: 999 }, (_, n) => ({
      ...real,
      id: `f${n}`,
      name: `Flat ${n}`,
    }));
    await page.route('**/v1/overview*', (route) =>
      route.fulfill({ json: { items: [...flats, real], nextCursor: null } }),
    );
    await follow(page, 'Homes');
    await sees(page, 'Show more (940 not shown)');
    await page.getByRole('searchbox').fill('hous');
    await follow(page, 'House');
    const rooms = () => page.locator('.floor-plan text').allTextContents();
    await expect.poll(rooms).toEqual(['hall']);
    await press(page, 'Upstairs');
    await expect.poll(rooms).toEqual(['attic']);
  });

  it('is loud about a revoked login, and quiet about logging out', async () => {
    const { page, login, sounds } = await shiftOf(
      'caregiver',
      await addHome('Flat 5', 'Resident Five'),
    );
    await follow(page, 'Account');
    await press(page, 'Turn sound off');
    await sees(page, 'Sound is off.');
    await inspect(page, 'account');
    await page.getByRole('button', { name: 'Turn sound on' }).first().click();
    const password = randomUUID();
    await page.getByLabel('Current password').fill(login.password);
    await page.getByLabel('New password').fill(password);
    await press(page, 'Change password');
    await sees(page, 'Your password has been changed.');

    const token: string = await page.evaluate("localStorage.getItem('hearthwatch.token')");
    await new Api(deployment().admin.url, token).ok('POST', '/v1/logout');
    await sees(page, 'You have been logged out');
    await expect.poll(sounds).toEqual(['fault']);
    await inspect(page, 'logged-out');

    await page.getByLabel('Email').fill(login.email);
    await page.getByLabel('Password').fill(password);
    await press(page, 'Log in');
    await press(page, 'Log out');
    await sees(page, 'You see no alerts until you log in.');
    await expect.poll(sounds).toEqual([]);
  });

  it.each([
    { role: 'family', sections: ['Alerts', 'Homes'], last: 'Resident Six', sign: 'Metres walked' },
    { role: 'installer', sections: ['Homes'], last: 'Flat 6', sign: 'Watch of Resident Six' },
  ])('asks for nothing that $role may not see', async ({ role, sections, last, sign }) => {
    const home = await addHome('Flat 6', 'Resident Six');
    wear(home, 'living');
    const { page } = await shiftOf(role, home);
    const refused: string[] = [];
    page.on('response', (response) => response.ok() || refused.push(response.url()));
    await page.reload();
    await page.getByRole('heading', { name: sections[0], level: 1 }).waitFor();
    expect(await page.getByRole('navigation').getByRole('link').allTextContents()).toEqual(
      sections,
    );
    await page.getByText('Live', { exact: true }).waitFor();
    for (const link of new Set(['Homes', 'Flat 6', last])) {
      await page.getByRole('link', { name: link }).first().click();
      await page.getByRole('heading', { name: link, level: 1 }).waitFor();
    }
    await sees(page, sign);
    await inspect(page, role);
    expect(await page.locator('.plan-resident').count()).toBe(0);
    expect(refused).toEqual([]);
  });
});
