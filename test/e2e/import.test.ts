import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { Api } from '../support/api.js';
import { Run, scratchFolder } from '../support/command.js';
import { useDeployment } from '../support/deployment.js';
import { TestHome } from '../support/test-home.js';

const deployment = useDeployment();

const TEMPLATES = 'services/console/public/templates';
const unique = (prefix: string) => `${prefix}-${randomUUID().slice(0, 8)}`;
const stored = (id: string) => deployment().admin.get(`/v1/homes/${id}`);
const versionOf = async (id: string) =>
  (await deployment().admin.send('GET', `/v1/homes/${id}`)).headers.get('etag');

/** One file as the body. */
function send(file: string[] | Buffer, query = '', api: Api = deployment().admin) {
  return api.send('POST', `/v1/import${query}`, Array.isArray(file) ? file.join('\n') : file);
}

async function problemsOf(file: string[] | Buffer, api?: Api): Promise<string[]> {
  const { status, body } = await send(file, '', api);
  expect(status, JSON.stringify(body)).toBe(422);
  return body.errors.map(({ field, message }: any) => `${field.replace('body, ', '')}: ${message}`);
}

/** With two residents, who wear w1 and 0042, and two anchors. */
async function addHome() {
  const id = unique('home');
  const [first, second] = [`${id}-a`, `${id}-b`];
  const document = {
    id,
    timeZone: 'UTC',
    anchors: [
      { id: 'A1', x: 0, y: 0, z: 2, rangeOffsetM: 0.07 },
      { id: 'A2', x: 4, y: 0, z: 2 },
    ],
    residents: [
      { id: first, name: 'First', watch: 'w1', alerts: { heartRateBpm: { high: 110 } } },
      { id: second, name: 'Second', watch: '0042' },
    ],
  };
  await deployment().admin.ok('PUT', `/v1/homes/${id}`, document);
  return { id, first, second, document };
}

describe('an import', () => {
  it('shows what it would do, does it once, and keeps what the list does not name', async () => {
    const { id, first, second, document } = await addHome();
    const list = [
      'home,resident,name,watch,anchor,x_m,y_m,z_m',
      `${id},${first},,"=""0042""",A1,0.5,,`,
      `${id},${second},Second,w1,A2,4,0,2`,
      `${id},${id}-c,Third,,A3,2,3,2.2`,
    ];
    const dry = (await send(list, '?dryRun=true')).body;
    expect(dry.items.map((item: any) => [item.line, item.action, item.id, item.detail])).toEqual([
      [2, 'keep', id, ''],
      [2, 'change', first, 'watch w1 → 0042'],
      [2, 'change', 'A1', 'x_m 0 → 0.5'],
      [3, 'change', second, 'watch 0042 → w1'],
      [3, 'keep', 'A2', ''],
      [4, 'create', `${id}-c`, 'name Third'],
      [4, 'create', 'A3', 'x_m 2, y_m 3, z_m 2.2'],
    ]);
    expect(dry.warnings).toEqual([expect.stringMatching(/line 4: .* has no watch/)]);
    expect((await send(list, '?dryrun=true')).status).toBe(400);
    expect(await stored(id)).toEqual(document);

    const before = await versionOf(id);
    const done = await send(list, `?fingerprint=${dry.fingerprint}`);
    expect(done.body).toEqual({ ...dry, dryRun: false });
    expect(await stored(id)).toEqual({
      ...document,
      anchors: [
        { ...document.anchors[0], x: 0.5 },
        document.anchors[1],
        { id: 'A3', x: 2, y: 3, z: 2.2 },
      ],
      residents: [
        { ...document.residents[0], watch: '0042' },
        { ...document.residents[1], watch: 'w1' },
        { id: `${id}-c`, name: 'Third' },
      ],
    });
    const after = await versionOf(id);
    expect(after).not.toBe(before);
    expect(await deployment().admin.all(`/v1/audit?kind=change&resident=${id}-c`)).toMatchObject([
      { action: 'POST /v1/import', home: id, credential: 'admin-token', fields: [] },
    ]);

    expect((await send(list)).body.items.filter((item: any) => item.action !== 'keep')).toEqual([]);
    expect(await versionOf(id)).toBe(after);
  });

  it('is refused if it would no longer do what its dry run showed', async () => {
    const { id, first } = await addHome();
    const list = ['home,resident,watch', `${id},${first},w2`];
    const { fingerprint } = (await send(list, '?dryRun=true')).body;
    await deployment().admin.ok('PUT', `/v1/residents/${first}/watch`, { watch: 'w3' });
    expect((await send(list, `?fingerprint=${fingerprint}`)).status).toBe(412);
    expect((await stored(id)).residents[0].watch).toBe('w3');
  });

  it("makes an imported watch's SOS an alert about its wearer", async () => {
    const home = await TestHome.register(deployment());
    const resident = unique('r');
    await send(['home,resident,watch', `${home.id},${resident},w9`]);
    // Repeated as a watch would, since ingestion may not have heard of it yet.
    const call = () => home.publish('watches/w9/events', { id: 1, type: 'sos' }).then(home.alerts);
    await expect.poll(call, { interval: 250 }).toMatchObject([{ kind: 'sos', resident }]);
  });

  it('names every bad row, and imports none of the good ones', async () => {
    const { admin } = deployment();
    const [{ id, first, document }, other, gone] = [
      await addHome(),
      await addHome(),
      await addHome(),
    ];
    for (const one of [gone.first, gone.second]) {
      await admin.ok('POST', `/v1/residents/${one}/discharge`);
    }
    await admin.ok('DELETE', `/v1/residents/${gone.second}/data`);
    const [fresh, good] = [unique('fresh'), unique('r')];
    const rows: [string, string?][] = [
      [`${fresh},Europe/London,${good},Good,w1`],
      [`${id},,${id}-1,,w1`, `watch: "w1" is already worn by "${first}"`],
      [`${id},,${other.first},,`, `lives in "${other.id}"`],
      [`${id},,${gone.first},,`, 'was discharged'],
      [`${id},,${gone.second},,`, 'was erased'],
      [`${id},,${good},,`, `is also put in "${fresh}" by body, line 2`],
      [`${fresh},,${good},,w2`, 'but body, line 2 gives "w1"'],
      [`${id},,${id}-2,,1.23E+15`, 'watch: "1.23E+15" was rounded by a spreadsheet'],
      [`${id},,${id}-3,,8944501234567890000`, 'may have lost its last digits'],
      [`${id},,${id}-4,,01-Feb`, 'was turned into a date'],
      [`${id},,${id}-5,,TBC`, 'is no id'],
      [`${id},,${id}-b,,42`, 'differs from "0042" only in case or leading zeros'],
      [`${id},,${first.toUpperCase()},,`, `differs from "${first}"`],
      [`${id.toUpperCase()},UTC,,,`, `differs from "${id}"`],
      [`${id},,${id}-6,#REF!,`, 'is the error of a formula'],
      [`${id},,,Nobody,w7`, 'needs an id in the column resident'],
      [`,,${id}-7,,`, 'home: is empty'],
      [`${id},,,,`, 'has no resident, anchor'],
      [`${fresh}-2,,${id}-8,,`, 'is not a home yet'],
      [`${fresh}-2,,${id}-9,,`, 'is not a home yet'],
      [`${fresh}-3,BST,,,`, 'is not the name of a time zone'],
      [`${id},,${id}-10,Smith, Jo,w8`, 'has 6 cells'],
    ];
    const list = ['home,time_zone,resident,name,watch', ...rows.map(([row]) => row)];
    const found = await problemsOf(list);
    expect(found.map((problem) => /^line (\d+): (.*)/.exec(problem)?.slice(1))).toEqual(
      rows.flatMap(([, cause], index) =>
        cause === undefined ? [] : [[String(index + 2), expect.stringContaining(cause)]],
      ),
    );
    expect(await stored(id)).toEqual(document);
    expect(await admin.status('GET', `/v1/homes/${fresh}`)).toBe(404);
  });

  it.each([
    ['x,y,z', '415,20,210', 'z: "210" is too high to be in metres; if these are cm'],
    ['x_m,y_m,z_m', '150,200,2100', 'if these are mm'],
    ['x,y,z', '4150,200,2.1', 'must be in metres'],
    ['x,y,z', '415,320,2.1', 'is over 50 m from the rest of the home'],
    ['x_mm,y_mm,z_mm', '4.15,0.2,2.1', 'is no likely height in mm'],
    ['x_mm,y_mm,z_mm', '4.150,200,2100', 'is ambiguous'],
    ['x (ft),y (ft),z (ft)', '12,1,7', 'is new, so it needs x_m, y_m, z_m'],
    ['x,x_cm,y,z', '1,100,1,2', 'keep one of them'],
    ['x,y,z,floor', '1,1,2,attic', 'is not a floor of this home'],
    ['x,y,z,channel', '1,1,2,12', 'channel: "12" is refused'],
  ])('refuses an anchor at %s = %s', async (columns, cells, cause) => {
    const { id } = await addHome();
    expect(await problemsOf([`home,anchor,${columns}`, `${id},A3,${cells}`])).toEqual([
      expect.stringContaining(cause),
    ]);
  });

  const plain = (id: string) =>
    `home,time_zone,resident,name,watch,anchor,x_m,y_m,z_m\n${id},UTC,${id},Zoë O’Neil,007,A1,1.25,0.5,2.103\n`;
  it.each<[string, (text: string) => Buffer | string]>([
    ['a byte-order mark and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16 and tabs', (text) => Buffer.from(`\uFEFF${text.replaceAll(',', '\t')}`, 'utf16le')],
    ['Windows-1252', (text) => Buffer.from(text.replace('’', '\x92'), 'latin1')],
    ['semicolons and decimal commas', (text) => text.replaceAll(',', ';').replaceAll('.', ',')],
    ['a title and blank rows', (text) => `Our homes,,\n\n${text.replace('\n', '\n,,,,\n\n')}`],
    [
      'headings as people write them',
      (text) =>
        text.replace(/.*/, 'Home ID, Time Zone ,Resident ID,NAME,Watch ID,Anchor,X (m),Y (m),Z'),
    ],
    [
      'stated units',
      (text) =>
        text.replace('x_m,y_m,z_m', 'x_mm,y_mm,z (cm)').replace(/1\.25,.*/, '1250,500,210.3'),
    ],
  ])('reads a file with %s', async (_, save) => {
    const id = unique('home');
    expect((await send(Buffer.from(save(plain(id))))).body).toMatchObject({ dryRun: false });
    expect(await stored(id)).toEqual({
      id,
      timeZone: 'UTC',
      residents: [{ id, name: 'Zoë O’Neil', watch: '007' }],
      anchors: [{ id: 'A1', x: 1.25, y: 0.5, z: 2.103 }],
    });
  });

  it('refuses what is no list, and says which columns it passed over', async () => {
    expect(await problemsOf(Buffer.from('PK\x03\x04'))).toEqual([
      expect.stringContaining('workbook'),
    ]);
    expect(await problemsOf(gzipSync('home'))).toEqual([expect.stringContaining('unpack')]);
    expect(await problemsOf(['resident,name', 'r,R'])).toEqual([
      expect.stringContaining('column home'),
    ]);
    expect(await problemsOf(['home,resident'])).toEqual([expect.stringContaining('no rows')]);
    expect((await send(['home,client', 'h,r'])).body.detail).toContain('unknown column client');
  });

  it('refuses a broken form, and one with dryRun among its fields', async () => {
    const type = { 'content-type': 'multipart/form-data; boundary=b' };
    const post = async (form: string) =>
      (await deployment().admin.send('POST', '/v1/import', form, type)).body;
    const field = '--b\r\nContent-Disposition: form-data; name="dryRun"\r\n\r\ntrue\r\n--b--\r\n';
    expect(await post('--b')).toMatchObject({
      status: 400,
      detail: expect.stringMatching(/valid/),
    });
    expect(await post(field)).toMatchObject({
      status: 400,
      detail: expect.stringMatching(/query/),
    });
  });

  it('refuses too many bytes, lines and homes', async () => {
    const refusal = async (file: string[]) => {
      const { status, body } = await send(file);
      return `${status} ${body.detail}`;
    };
    expect(await refusal(['x'.repeat(5_000_001)])).toMatch(/^413 .* 5 MB/);
    expect(await refusal(['home,anchor', '\n'.repeat(60_000)])).toMatch(/^413 .* 60000 lines/);
    const homes = Array.from({ length: 5001 }, (_, index) => `h${index},a`);
    expect(await refusal(['home,anchor', ...homes])).toMatch(/^413 .* 5000 homes/);
  });

  it('lets an installer fit anchors and watches in their own homes, and no more', async () => {
    const [own, other] = [await addHome(), await addHome()];
    const installer = await deployment().admin.as('installer', [own.id]);
    const header = 'home,time_zone,resident,name,watch,anchor,x';
    const allowed = `${own.id},UTC,${own.first},First,w5,A1,1`;
    expect(
      await problemsOf(
        [
          header,
          `${own.id},Europe/Paris,,,,,`,
          `${own.id},,${own.second},Renamed,,,`,
          `${own.id},,${other.first},,,,`,
          `${own.id},,nobody,,,,`,
          `${other.id},,,,,A1,1`,
          `nowhere,UTC,,,,A1,1`,
        ],
        installer,
      ),
    ).toEqual([
      'line 2: time_zone: "Europe/Paris" would change the time zone, which only an admin may',
      'line 3: name: "Renamed" would rename the resident, which only an admin may',
      `line 4: resident: "${other.first}" does not live in this home, and only an admin may add a resident`,
      'line 5: resident: "nobody" does not live in this home, and only an admin may add a resident',
      `line 6: home: "${other.id}" is not one of your homes`,
      'line 7: home: "nowhere" is not one of your homes',
    ]);
    expect((await send([header, allowed], '', installer)).status).toBe(200);
    expect((await stored(own.id)).residents[0]).toEqual({
      ...own.document.residents[0],
      watch: 'w5',
    });

    const key = await deployment().admin.addKey(['devices:manage', 'residents:manage'], [own.id]);
    expect(await problemsOf(['home,resident', `${own.id},${other.first}`], key.api)).toEqual([
      `line 2: resident: "${other.first}" is in use; resident ids are global`,
    ]);
  });

  it('saves more homes than go in one statement', async () => {
    const ids = Array.from({ length: 52 }, () => unique('many'));
    const rows = ids.map((id) => `${id},UTC,${id}`);
    expect((await send(['home,time_zone,resident', ...rows])).body.counts.home.create).toBe(52);
    for (const id of [ids[0]!, ids[51]!]) {
      expect(await deployment().admin.get(`/v1/residents/${id}`)).toEqual({ id, home: id });
    }
  });
});

describe('hearthwatch import', () => {
  async function run(args: string[], cwd: string, token = deployment().admin.token!) {
    const env = { HEARTHWATCH_URL: deployment().admin.url, HEARTHWATCH_TOKEN: token };
    const command = new Run(['import', ...args], env, { cwd });
    return { code: await command.exited, stdout: command.stdout, stderr: command.stderr };
  }

  it('imports the templates together, in any order', async () => {
    const files = ['anchors.csv', 'residents.csv', 'homes.csv'];
    const dry = await run(['--dry-run', ...files], TEMPLATES);
    expect(dry).toMatchObject({ code: 0, stderr: '' });
    expect(dry.stdout).toContain('create resident r-1001 in flat-1: name Resident 1, watch w-501');
    expect(await deployment().admin.status('GET', '/v1/homes/flat-2')).toBe(404);
    expect((await run(files, TEMPLATES)).stdout).toMatch(
      /homes +2 +0 +0\nresidents +3 +0 +0\nanchors +6 +0 +0\n\nImported/,
    );
    expect(await stored('flat-2')).toMatchObject({
      name: 'Flat 2',
      timeZone: 'Europe/London',
      residents: [{ watch: 'w-502' }, { watch: 'w-503' }],
      anchors: [{ id: 'A1' }, { id: 'A2' }, { id: 'A3', x: 4, y: 4.8, z: 2.3, yawDeg: -90 }],
    });
  });

  it('fails with the file, line and cause of each of many bad rows, and on a wrong token', async () => {
    const folder = scratchFolder();
    onTestFinished(() => {
      rmSync(folder, { recursive: true });
    });
    writeFileSync(`${folder}/Zoë.csv`, `home,resident\n${'h,1.2E+15\n'.repeat(5000)}`);
    const { code, stdout, stderr } = await run(['Zoë.csv'], folder);
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr.match(/^Zoë\.csv, line \d+: resident: "1\.2E\+15" was rounded/gm)?.length).toBe(
      5000,
    );
    expect(await run(['Zoë.csv'], folder, 'wrong')).toMatchObject({
      code: 1,
      stderr: 'hearthwatch: The token is unknown or has expired.\n',
    });
  });
});
