import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { LINE_FORMATS, MESSAGE_FORMATS } from '@hearthwatch/kits';
import { afterAll, expect, it } from 'vitest';
import { serverAddress } from './addresses.js';
import { bridgeCommand, type BridgeFlags } from './bridge.command.js';
import { readSettings } from './settings.js';

const folder = mkdtempSync(path.join(tmpdir(), 'hearthwatch-bridge-'));
afterAll(() => {
  rmSync(folder, { recursive: true });
});

function saved(name: string, content: unknown) {
  const file = path.join(folder, name);
  writeFileSync(
    file,
    typeof content === 'string' || content instanceof Buffer ? content : JSON.stringify(content),
  );
  return file;
}

// Nothing here connects: addresses are only parsed.
const address = async (flags: BridgeFlags, password = 'secret') =>
  serverAddress(
    await readSettings({ home: 'h', stdin: true, server: 'mqtts://care.invalid', ...flags }),
    {
      HEARTHWATCH_MQTT_PASSWORD: password,
    },
  );

it.each<[BridgeFlags, string]>([
  [{ home: undefined }, '--home: is required'],
  [{ stdin: undefined }, 'exactly one of --serial, --stdin and --local-broker'],
  [{ format: 'uwb' }, '--format: must be one of hearthwatch, pdoa'],
  [{ format: 'pdoa' }, 'give --anchor'],
  [{ format: 'fira-ntf', anchor: 'A1', watch: 'w1' }, 'either --anchor or --watch'],
  [{ format: 'mauwb', watch: 'w1' }, 'use --map-watch'],
  [{ format: 'pozyx' }, 'pozyx is read from --local-broker'],
  [{ mapWatch: { 1: 'a/b' } }, '--map-watch: must be 1 to 64'],
  [{ topic: 'a/#/b' }, '--topic: is not an MQTT topic filter'],
  [{ server: undefined }, '--server: is required'],
  [{ server: 'https://care.invalid' }, 'starts with mqtts://'],
  [{ server: 'mqtt://care.invalid' }, 'unencrypted'],
  [{ server: 'mqtt://127.0.0.1.care.invalid' }, 'unencrypted'],
  [{ server: 'mqtts://home:secret@care.invalid' }, 'must hold no login'],
  [
    { server: 'mqtt://localhost:1', stdin: undefined, localBroker: 'mqtt://127.0.0.1:1' },
    'the server itself',
  ],
  [{ ca: saved('empty.pem', 'text') }, 'is not a PEM certificate'],
  [{ passwordFile: path.join(folder, 'missing') }, 'no such file'],
])('refuses %j', async (flags, cause) => {
  await expect(address(flags)).rejects.toThrow(cause);
});

it('needs a password, and allows plain MQTT to loopback or when told to', async () => {
  await expect(address({}, '')).rejects.toThrow('HEARTHWATCH_MQTT_PASSWORD');
  expect(
    await address({ passwordFile: saved('password', Buffer.from('\uFEFFfiled\r\n', 'utf16le')) }),
  ).toEqual({
    url: 'mqtts://care.invalid:8883',
    username: 'home-h',
    password: 'filed',
  });
  expect((await address({ server: 'mqtt://[::1]:1' })).url).toBe('mqtt://[::1]:1');
  expect((await address({ server: 'mqtt://care.invalid', allowPlain: true })).url).toBe(
    'mqtt://care.invalid:1883',
  );
});

it("reads a config file's paths from its folder, and lets flags win", async () => {
  const config = saved(
    'good.json',
    `\uFEFF${JSON.stringify({ home: 'a', ca: 'ca.pem', sources: [{ stdin: true }] })}`,
  );
  expect(await readSettings({ config, home: 'b' })).toMatchObject({
    home: 'b',
    ca: path.join(folder, 'ca.pem'),
  });
  await expect(readSettings({ config, stdin: true })).rejects.toThrow(
    'put every source in the file',
  );
});

it.each([
  ['{"home": ', 'not valid JSON'],
  ['\r\n\r\n{"home": "h",\r\n}', 'line 4: is not valid JSON: unexpected }; remove the comma'],
  ['', "is empty; expected the bridge's settings"],
  ['[]', 'must hold a JSON object'],
  [{ home: 'h', sources: [{ stdin: true, bawd: 9600 }] }, 'sources[0].bawd: is not a known field'],
  [
    { home: 'h', sources: [{ serial: 'port' }, { serial: 'port' }] },
    'sources[1]: port is read twice',
  ],
])('names the fault in the config file %j', async (content, cause) => {
  await expect(readSettings({ config: saved('bad.json', content) })).rejects.toThrow(cause);
});

it('lists every format in its help', () => {
  let help = '';
  bridgeCommand()
    .configureOutput({ writeOut: (text) => (help += text) })
    .outputHelp();
  for (const format of [...LINE_FORMATS.keys(), ...MESSAGE_FORMATS.keys()])
    expect(help).toContain(format);
});
