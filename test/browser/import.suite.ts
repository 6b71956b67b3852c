import { buffer } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { follow, press, sees } from './actions.js';
import { inspect } from './browser.js';
import type { Office } from './office.js';

const csv = (name: string, content: Buffer | string) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(content),
});

export function importSuite({ deployment, visitAs, stored }: Office) {
  it('names bad rows, shows a dry run of the templates, and imports what was confirmed', async () => {
    const { admin } = deployment();
    const page = await visitAs('admin', '/homes');
    await follow(page, 'Import lists');
    const templates = [];
    for (const name of ['homes.csv', 'residents.csv', 'anchors.csv']) {
      const [download] = await Promise.all([page.waitForEvent('download'), follow(page, name)]);
      templates.push(csv(name, await buffer(await download.createReadStream())));
    }
    const picker = page.getByLabel('CSV files');
    const bad = 'Home;Resident;Watch\nflat-1;r-9;1,23E+15\nflat-1;r-8;w8\nflat-99;r-7;w7\n';
    await picker.setInputFiles([...templates, csv('<b>more.csv', bad)]);
    const problems = page.getByRole('region', { name: 'Bad rows' }).getByRole('listitem');
    await expect
      .poll(() => problems.allTextContents())
      .toEqual([
        expect.stringContaining('<b>more.csv, line 2: watch: "1,23E+15" was rounded'),
        expect.stringContaining('<b>more.csv, line 4: home: "flat-99" is not a home yet'),
      ]);
    expect(await page.getByRole('button', { name: /^Import/ }).count()).toBe(0);
    await inspect(page, 'import-refused');

    await picker.setInputFiles([...templates, csv('more.csv', 'home,resident\nflat-1,r-9')]);
    await sees(page, 'name Resident 1, watch w-501');
    expect(await admin.status('GET', '/v1/homes/flat-1')).toBe(404);

    await admin.ok('PUT', '/v1/homes/flat-1', { id: 'flat-1', timeZone: 'UTC', anchors: [] });
    await press(page, 'Import 12 changes');
    await sees(page, 'have changed since the dry run');
    await press(page, 'Check again');
    await sees(page, 'time_zone UTC → Europe/London');
    await sees(page, '"r-9" has no watch');
    await inspect(page, 'import-checked');
    await press(page, 'Import 12 changes');
    await sees(page, 'What was imported');
    expect((await stored('flat-2')).residents).toMatchObject([{ id: 'r-1002' }, { id: 'r-1003' }]);

    await picker.setInputFiles(templates);
    await sees(page, 'There is nothing to change.');
  });
}
