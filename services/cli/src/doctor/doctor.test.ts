import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { SETTING_NAMES } from '../runtime/settings.js';
import { fileVerdicts } from './certificates.js';
import { runCheck } from './check.js';
import { spaceVerdict } from './data-folder-check.js';
import { advertisedVerdicts } from './kafka-check.js';
import { clockVerdict } from './postgres-check.js';
import { settingsVerdicts } from './settings-check.js';
import { usableSettings } from './usable-settings.js';
import { ok } from './verdict.js';

const DAY_MS = 86_400_000;

it('gives up on a check that hangs, and keeps what it had found', async () => {
  async function* run() {
    yield ok('Connected');
    await new Promise(() => undefined);
  }
  const { verdicts } = await runCheck({ subject: 'Slow', run }, 20);
  expect(verdicts).toMatchObject([{ level: 'ok' }, { level: 'fix', cause: 'no answer in 0.02 s' }]);
});

describe('settings', () => {
  const complaints = (environment: NodeJS.ProcessEnv) =>
    [...settingsVerdicts(environment, usableSettings(environment), undefined)]
      .filter(({ level, text }) => level !== 'ok' && !text.includes('.env'))
      .map(({ level, text, remedy = '' }) => `${level}: ${text}. ${remedy}`);

  it.each([
    ['KAFKA_BROKER', /^fix: .*KAFKA_BROKERS/],
    ['database_url', /^fix: .*DATABASE_URL/],
    ['HEARTHWATCH_DATABASE_URL', /^fix: .*meant DATABASE_URL/],
    ['SMTP_HOST', /^warn: .*SMTP_URL/],
    ['HEARTHWATCH_DATA_DIR', /^warn: HEARTHWATCH_DATA_DIR is not read/],
  ])('points out %s', (name, complaint) => {
    expect(complaints({ [name]: 'x' })).toEqual([expect.stringMatching(complaint)]);
  });

  it('passes over the variables of Kubernetes and of other commands', () => {
    const names = ['HEARTHWATCH_SERVICE_HOST', 'REDIS_PORT', 'HEARTHWATCH_MQTT_PASSWORD', 'PATH'];
    expect(complaints(Object.fromEntries(names.map((name) => [name, 'x'])))).toEqual([]);
  });

  it.each(['secret\r', '"secret"'])('notices what a file left around %j', (MQTT_PASSWORD) => {
    expect(complaints({ MQTT_PASSWORD })).toEqual([expect.stringContaining('count as part')]);
  });

  it('keeps the back ends whose settings are sound', () => {
    const { settings } = usableSettings({
      KAFKA_BROKERS: 'kafka:9092',
      KAFKA_SASL_USERNAME: 'us',
      HEARTHWATCH_TRUSTED_PROXIES: '10.0.0.1,proxy',
      REDIS_URL: 'redis://cache',
    });
    expect([settings.KAFKA_BROKERS, settings.REDIS_URL]).toEqual([undefined, 'redis://cache']);
  });

  it.each(SETTING_NAMES)('goes on whatever %s holds', (name) => {
    const { problems } = usableSettings({ [name]: ' ?', HEARTHWATCH_LOG_LEVEL: 'loud' });
    expect(problems.map(({ field }) => field)).toContain('HEARTHWATCH_LOG_LEVEL');
  });
});

describe('TLS files', () => {
  const flags = '-x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 30 -keyout -';
  const pair = execFileSync('openssl', ['req', ...flags.split(' '), '-subj', '/CN=test'], {
    stdio: 'pipe',
  });
  const texts = (files: Parameters<typeof fileVerdicts>[0], inDays = 1) =>
    [...fileVerdicts(files, String, Date.now() + inDays * DAY_MS)].map(
      ({ level, text }) => `${level}: ${text}`,
    );

  it.each([
    [-1, /^fix: cert is not valid yet/],
    [1, /^ok: cert is valid until/],
    [20, /^warn: cert expires on/],
    [31, /^fix: cert expired on/],
  ])('judges a certificate of 30 days on day %i', (day, text) => {
    expect(texts({ cert: pair, key: pair }, day)).toEqual([expect.stringMatching(text)]);
  });

  it("finds another certificate's key, and a key in place of an authority", () => {
    const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const key = Buffer.from(privateKey.export({ type: 'pkcs8', format: 'pem' }));
    expect(texts({ ca: key, cert: pair, key })).toEqual([
      'fix: ca holds no certificate that can be read',
      expect.stringMatching(/^ok/),
      'fix: key is the key of another certificate',
    ]);
  });
});

it('tells a wrong clock from a slow answer', () => {
  expect(clockVerdict(0, 6000, 7000).level).toBe('ok');
  expect(clockVerdict(0, 5010, 10)).toMatchObject({
    level: 'warn',
    text: 'Its clock is 5 s ahead of ours',
  });
  expect(clockVerdict(60_000, 0, 60_010).text).toBe('Its clock is 60 s behind ours');
  expect(clockVerdict(60_000, 0, 60_010).level).toBe('fix');
});

it('warns of a filling disk before it is full', () => {
  expect([9e9, 3e9, 5e8].map((bytes) => spaceVerdict(bytes).level)).toEqual(['ok', 'warn', 'fix']);
});

it('finds a remote Kafka that advertises loopback', async () => {
  const found = [];
  const advertised = [{ host: 'localhost', port: 9092 }];
  for await (const verdict of advertisedVerdicts(advertised, ['kafka:9092'])) found.push(verdict);
  expect(found).toMatchObject([{ level: 'fix', remedy: expect.stringContaining('advertised') }]);
});
