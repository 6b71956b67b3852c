import { existsSync } from 'node:fs';
import type { Service } from '@hearthwatch/service-kit';
import leven from 'leven';
import { SETTING_NAMES } from '../runtime/settings.js';
import { NEEDS } from '../service/needs.js';
import type { UsableSettings } from './usable-settings.js';
import { counted, fix, ok, warn, type Verdict } from './verdict.js';

const MOST_TYPING_SLIPS = 2;
const SHORTEST_GOOD_TOKEN = 24;
/** Read by `import`, `record` and `bridge`. */
const OTHER_COMMANDS = /^HEARTHWATCH_(URL|TOKEN|\w+_PASSWORD)$/;
/** Kubernetes sets these for every Service, so one named `hearthwatch` gets our prefix. */
const SERVICE_LINK = /_(SERVICE_(HOST|PORT)|PORT$|PORT_\d)/;

/** What other programs call the same thing. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  DB_URL: 'DATABASE_URL',
  KAFKA_BOOTSTRAP_SERVERS: 'KAFKA_BROKERS',
  KAFKA_URL: 'KAFKA_BROKERS',
  MQTT_BROKER: 'MQTT_URL',
  MQTT_HOST: 'MQTT_URL',
  MQTT_USER: 'MQTT_USERNAME',
  POSTGRES_URL: 'DATABASE_URL',
  REDIS_HOST: 'REDIS_URL',
  SMTP_HOST: 'SMTP_URL',
  TWILIO_SID: 'TWILIO_ACCOUNT_SID',
};

function nearest(name: string): string | undefined {
  const slipsTo = (setting: string): number => leven(name.toUpperCase(), setting);
  const near = SETTING_NAMES.filter((setting) => slipsTo(setting) <= MOST_TYPING_SLIPS);
  return near.sort((a, b) => slipsTo(a) - slipsTo(b))[0];
}

function* strayNames(environment: NodeJS.ProcessEnv): Iterable<Verdict> {
  for (const [name, value] of Object.entries(environment)) {
    if (!value || SETTING_NAMES.includes(name) || OTHER_COMMANDS.test(name)) continue;
    const misspelt = nearest(name) ?? nearest(name.replace(/^HEARTHWATCH_/, ''));
    const meant = misspelt ?? OTHER_NAMES[name];
    if (meant !== undefined && !environment[meant]) {
      // Another program's variable may be there for that program.
      yield (misspelt ? fix : warn)(`${name} is not read`, `If you meant ${meant}, rename it.`);
    } else if (/^hearthwatch_/i.test(name) && !SERVICE_LINK.test(name)) {
      yield warn(`${name} is not read`, 'Look it up in docs/running.md, or unset it.');
    }
  }
}

function* oddValues(environment: NodeJS.ProcessEnv): Iterable<Verdict> {
  for (const name of SETTING_NAMES) {
    if (!/^\s|\s$|^(["']).*\1$/.test(environment[name] ?? '')) continue;
    yield warn(
      `${name} has quotes, spaces or a line end around it, which count as part of it`,
      'Remove them. A file saved on Windows, or given to "docker --env-file", keeps them.',
    );
  }
  if (environment.NODE_TLS_REJECT_UNAUTHORIZED === '0') {
    yield warn(
      'NODE_TLS_REJECT_UNAUTHORIZED=0 lets anyone pose as a back end',
      'Unset it, and name your authority in a …_TLS_CA_FILE setting.',
    );
  }
}

export function* settingsVerdicts(
  environment: NodeJS.ProcessEnv,
  { settings, problems }: UsableSettings,
  service: Service | undefined,
): Iterable<Verdict> {
  const given = SETTING_NAMES.filter((name) => environment[name]);
  if (problems.length === 0) yield ok(`${counted(given.length, 'setting')} given, none invalid`);
  for (const { field, message } of problems) {
    yield fix(`${field} ${message}`, 'Correct it. What depends on it was not checked.');
  }
  for (const name of service ? ['KAFKA_BROKERS', ...NEEDS[service]] : []) {
    if (!environment[name]) yield fix(`${name} is required by this service`, 'Set it.');
  }
  yield* strayNames(environment);
  yield* oddValues(environment);
  if ((settings.HEARTHWATCH_ADMIN_TOKEN?.length ?? Infinity) < SHORTEST_GOOD_TOKEN) {
    yield warn(
      'HEARTHWATCH_ADMIN_TOKEN is short enough to guess',
      'Make one with "openssl rand -hex 24".',
    );
  }
  if (given.length === 0 && existsSync('.env')) {
    yield warn(
      'There is a .env file here, which only Docker Compose reads',
      'If it is meant for Hearthwatch, export it first: set -a; . ./.env; set +a',
    );
  }
}
