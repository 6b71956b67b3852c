import { randomUUID } from 'node:crypto';
import { expect, it } from 'vitest';
import { TestHome } from '../support/test-home.js';
import { choose, fill, press, sees, submit } from './actions.js';
import type { Office } from './office.js';

export function residentsSuite({ deployment, visitAs, stored }: Office) {
  it('moves, discharges and takes back a resident', async () => {
    const residents = [{ id: randomUUID(), name: 'Resident 8', watch: 'w1' }];
    const from = await TestHome.register(deployment(), { residents });
    const to = await TestHome.register(deployment(), { name: 'Flat 9', residents: [] });
    const page = await visitAs('admin', `/homes/${from.id}/setup/residents`);
    await press(page, 'Move: Resident 8');
    await choose(page, 'To the home', 'Flat 9');
    await submit(page, 'Move');
    await sees(page, 'Nobody lives here yet');
    await page.goto(`${deployment().admin.url}/#/homes/${to.id}/setup/residents`);
    await press(page, 'Discharge: Resident 8');
    await submit(page, 'Discharge');
    expect((await stored(to.id)).residents).toEqual([]);
    await page.getByText('Take back someone').click();
    await press(page, 'Take back: Resident 8');
    await fill(page, { 'Watch id': 'w1' });
    await submit(page, 'Take back');
    expect((await stored(to.id)).residents).toEqual(residents);
  });
}
