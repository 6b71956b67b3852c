import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { migrate } from '@hearthwatch/database';
import { SMTPServer } from 'smtp-server';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Api } from '../support/api.js';
import { Run } from '../support/command.js';
import { doctor, like } from '../support/doctor.js';
import { query, usePostgres } from '../support/postgres.js';
import { answerWith, httpReceiver } from '../support/receivers.js';

const postgres = usePostgres();
const { folder } = postgres;
const UNUSED = ['--data-dir', `${folder}/not/yet`];

describe('with the embedded back ends', () => {
  it('passes a new installation, and makes no folder', async () => {
    const { code, fix, warn } = await doctor(UNUSED);
    expect([code, fix]).toEqual([0, []]);
    expect(warn).toEqual(expect.arrayContaining(like(/^E-mail .*SMTP_URL/, /^Phone .*TWILIO/)));
    expect(existsSync(`${folder}/not`)).toBe(false);
  });

  it('reports bad settings, a taken port and a wrong folder at once', async () => {
    const taken = createServer().listen(0, '127.0.0.1');
    await once(taken, 'listening');
    onTestFinished(() => void taken.close());
    const { port } = taken.address() as AddressInfo;
    mkdirSync(`${folder}/old/postgres`, { recursive: true });
    writeFileSync(`${folder}/old/postgres/PG_VERSION`, '16\n');
    writeFileSync(`${folder}/old/hearthwatch.kind`, 'demo\n');

    const { code, fix, output } = await doctor(
      [`--data-dir=${folder}/old`, `--http-port=${port}`],
      {
        REDIS_URL: 'http://:hunter2@cache',
        KAFKA_TLS_KEY_FILE: '-----BEGIN PRIVATE KEY-----hunter2',
        SMTP_FROM: 'alerts@example.org',
        DATABSE_URL: 'postgresql://me:hunter2@db/care',
      },
    );
    expect(fix).toEqual(
      like(
        /^Settings REDIS_URL must be a URL/,
        /^Settings KAFKA_TLS_KEY_FILE cannot be read/,
        /^Settings SMTP_URL is required/,
        /^Settings DATABSE_URL is not read -> If you meant DATABASE_URL/,
        /^Ports .* is in use -> Choose another with --http-port/,
        /^Data folder It holds demo data/,
        /^Data folder It was written by Postgres 16/,
      ),
    );
    expect([code, output.includes('hunter2')]).toEqual([1, false]);
  });

  it('looks into a running server, and finds contacts that nothing can reach', async () => {
    const dataDir = `--data-dir=${folder}/running`;
    const serve = new Run(['serve', dataDir, '--http-port=0', '--mqtt-port=0'], {
      HEARTHWATCH_ADMIN_TOKEN: 'token',
    });
    onTestFinished(async () => {
      await serve.stop();
    });
    const admin = new Api(await serve.printed(/REST API: +(\S+)/), 'token');
    await admin.ok('POST', '/v1/contacts', {
      name: 'Desk',
      channel: 'email',
      address: 'desk@example.org',
    });

    const { ok, warn, fix } = await doctor([dataDir, `--http-port=${new URL(admin.url).port}`]);
    expect(ok).toContain('Postgres Its schema is up to date');
    expect(warn).toEqual(expect.arrayContaining(like(/^Ports/, /is in use by process \d+/)));
    expect(fix).toEqual(like(/1 contact by email would never be told.*SMTP_URL/));

    // The embedded broker stands in for one that has only MQTT 3.
    const old = await doctor(['ingestion'], { MQTT_URL: await serve.printed(/MQTT: +(\S+)/) });
    expect(old.fix).toEqual(like(/KAFKA_BROKERS is required/, /^MQTT .* -> .*MQTT 5/));
  });
});

describe('with a Postgres of their own', () => {
  it('counts the migrations to come, and applies none', async () => {
    const url = await postgres.emptyDatabase();
    await migrate(url, postgres.migrations({ before: '20261220010000' }));
    const { code, ok } = await doctor([], { DATABASE_URL: url });
    expect(code).toBe(0);
    expect(ok).toEqual(expect.arrayContaining(like(/migrations will be applied/, /clock agrees/)));
    expect(await query(url, 'SELECT FROM _prisma_migrations')).toHaveLength(1);
  });

  it('finds one that is read-only, not durable and from a newer release', async () => {
    const url = await postgres.emptyDatabase();
    await migrate(url, postgres.migrations({ next: 'SELECT 1' }));
    await query(url, 'ALTER ROLE CURRENT_USER SET synchronous_commit = off');
    await query(url, 'ALTER ROLE CURRENT_USER SET default_transaction_read_only = on');
    const { fix, warn } = await doctor([], { DATABASE_URL: url });
    expect(fix).toEqual(like(/read-only/, /newer release/));
    expect(warn).toContainEqual(expect.stringContaining('A power cut can lose'));
  });

  it("finds a user who may not create tables in another's database", async () => {
    const [url, other] = [await postgres.emptyDatabase(), await postgres.emptyDatabase()];
    const { fix } = await doctor([], { DATABASE_URL: new URL(new URL(other).pathname, url).href });
    expect(fix).toEqual(like(/may not create or change tables/));
  });
});

describe('with channels and an identity provider', () => {
  async function settingsFor(password: string, answer: Parameters<typeof httpReceiver>[0]) {
    let mails = 0;
    const smtp = new SMTPServer({
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      onAuth: (login, _, done) => {
        if (login.password === 'right') done(null, { user: 'us' });
        else done(new Error(`${login.password!} is wrong`));
      },
      onMailFrom: (_from, _session, done) => {
        mails++;
        done();
      },
    });
    await once(smtp.listen(0, '127.0.0.1'), 'listening');
    const web = await httpReceiver(answer);
    onTestFinished(() => {
      smtp.close();
      web.close();
    });
    const { port } = smtp.server.address() as AddressInfo;
    const env = {
      SMTP_URL: `smtp://us:${encodeURIComponent(password)}@127.0.0.1:${port}`,
      SMTP_FROM: 'alerts@example.org',
      TWILIO_URL: web.url,
      TWILIO_ACCOUNT_SID: 'AC1',
      TWILIO_AUTH_TOKEN: password,
      TWILIO_FROM: '+447700900000',
      OIDC_ISSUER: web.url,
      OIDC_AUDIENCE: 'hearthwatch',
      OIDC_JWKS_URL: `${web.url}/keys`,
    };
    return { env, mails: () => mails, paths: () => web.requests.map(({ path }) => path).sort() };
  }

  it('logs in to each, and sends no message', async () => {
    const { env, mails, paths } = await settingsFor('right', (response) =>
      response.end(JSON.stringify({ status: 'active', keys: [{ kty: 'EC' }] })),
    );
    const { code, ok } = await doctor(UNUSED, env);
    expect(ok.slice(-3)).toEqual(like(/^OIDC .* 1 key/, /^E-mail .* accepts/, /^Phone .* accepts/));
    expect([code, mails(), paths()]).toEqual([0, 0, ['/2010-04-01/Accounts/AC1.json', '/keys']]);
  });

  it('hides a password that a server quotes back', async () => {
    const { env } = await settingsFor('hunter2+&@', answerWith(401));
    const { fix, output } = await doctor(UNUSED, env);
    expect(fix).toEqual(
      like(/^OIDC .* 401/, /^E-mail .*\*\*\* is wrong -> .*SMTP_URL/, /^Phone .*TWILIO_AUTH_TOKEN/),
    );
    expect(output).not.toContain('hunter2');
  });
});
