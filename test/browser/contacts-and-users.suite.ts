import { randomUUID } from 'node:crypto';
import { expect, it, onTestFinished } from 'vitest';
import { Api } from '../support/api.js';
import { answerWith, httpReceiver } from '../support/receivers.js';
import { TestHome } from '../support/test-home.js';
import { choose, fill, press, sees, submit } from './actions.js';
import { inspect } from './browser.js';
import type { Office } from './office.js';

export function contactsAndUsersSuite({ deployment, visitAs }: Office) {
  it('adds, tests, edits and removes a contact', async () => {
    const [working, refusing] = [await httpReceiver(), await httpReceiver(answerWith(410))];
    onTestFinished(() => {
      working.close();
      refusing.close();
    });
    const page = await visitAs('admin', '/contacts');
    const dialog = page.getByRole('dialog');
    await sees(page, 'There are no contacts');
    await press(page, 'Add a contact');
    await fill(dialog, { Name: '<b>Night desk</b>', 'Phone number': '0770' });
    await press(dialog, 'Save');
    await sees(dialog, 'Address: must be a phone number');
    await inspect(page, 'contact');
    await choose(dialog, 'Told by', 'Webhook');
    await fill(dialog, { URL: working.url });
    await submit(page, 'Save');
    expect(await page.getByRole('textbox', { name: 'Secret' }).inputValue()).toMatch(/^whsec_/);
    await submit(page, 'Done');
    await press(page, 'Send a test: <b>Night desk</b>');
    await sees(page, 'The test was delivered');
    expect(JSON.parse(working.requests[0]!.body).type).toBe('test');

    await press(page, 'Edit: <b>Night desk</b>');
    await fill(dialog, {
      Name: 'Night desk',
      URL: refusing.url,
      'The lowest is told first': 2,
      Wait: 45,
    });
    await submit(page, 'Save');
    await press(page.getByRole('region', { name: 'Step 2' }), 'Send a test: Night desk');
    await sees(page, /The test failed: .*410/);
    await inspect(page, 'contacts');
    expect(await deployment().admin.all('/v1/contacts')).toMatchObject([
      { step: 2, waitSeconds: 45 },
    ]);
    await press(page, 'Remove: Night desk');
    await submit(page, 'Remove');
    await sees(page, 'There are no contacts');
  });

  it('adds, changes and disables a user, and makes and revokes a key', async () => {
    const { id } = await TestHome.register(deployment(), { name: 'Flat 10' });
    const { url } = deployment().admin;
    const page = await visitAs('admin', '/users');
    const dialog = page.getByRole('dialog');
    const login = { email: 'relative@example.org', password: randomUUID() };
    await press(page, 'Add a user');
    await fill(dialog, { Name: 'Relative 1', Email: login.email, Password: randomUUID() });
    await submit(page, 'Save');
    await fill(page, { 'Find a user': 'relative' });
    await press(page, 'Edit: Relative 1');
    await choose(dialog, 'Role', 'Family');
    await dialog.getByLabel('May see where the resident is').check();
    await dialog.getByLabel('Flat 10').check();
    await inspect(page, 'user');
    await submit(page, 'Save');
    await press(page, 'Set password: Relative 1');
    await fill(dialog, { Password: login.password });
    await submit(page, 'Set password');
    const relative = new Api(url, (await new Api(url).ok('POST', '/v1/login', login)).token);
    expect(await relative.get('/v1/me')).toMatchObject({
      role: 'family',
      homes: [id],
      permissions: expect.arrayContaining(['whereabouts:read']),
    });
    await press(page, 'Disable: Relative 1');
    await submit(page, 'Disable');
    expect((await relative.send('GET', '/v1/me')).status).toBe(401);

    await press(page, 'Make a key');
    await fill(dialog, { Name: 'Care records' });
    await dialog.getByLabel('homes:read').check();
    await dialog.getByLabel('Flat 10').check();
    await inspect(page, 'key');
    await submit(page, 'Make the key');
    const key = new Api(url, await dialog.getByRole('textbox', { name: 'Key' }).inputValue());
    await submit(page, 'Done');
    expect(await key.all('/v1/homes')).toMatchObject([{ id }]);
    await inspect(page, 'users');
    await press(page, 'Revoke: Care records');
    await submit(page, 'Revoke');
    expect((await key.send('GET', '/v1/homes')).status).toBe(401);
  });
}
