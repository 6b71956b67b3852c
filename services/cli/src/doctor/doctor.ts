import path from 'node:path';
import { urlIfRunning } from '@hearthwatch/local-postgres';
import type { Service } from '@hearthwatch/service-kit';
import { postgresFolder } from '../backup/embedded-database.js';
import { kafkaOptions } from '../runtime/back-ends.js';
import { channelsOf } from '../runtime/channel-settings.js';
import { holderOf } from '../runtime/data-folder.js';
import type { PortFlag } from '../runtime/ports.js';
import { tlsFiles } from '../runtime/tls-settings.js';
import type { ServeFlags } from '../serve/serve.command.js';
import { NEEDS } from '../service/needs.js';
import { fileVerdicts } from './certificates.js';
import { mailCheck, phoneCheck } from './channel-checks.js';
import { runCheck, type Check } from './check.js';
import { contactsCheck } from './contacts-check.js';
import { dataFolderCheck } from './data-folder-check.js';
import { kafkaChecks } from './kafka-check.js';
import { installationVerdicts, openFileVerdicts, portVerdicts } from './machine-checks.js';
import { mqttAdminCheck, mqttCheck } from './mqtt-check.js';
import { oidcCheck } from './oidc-check.js';
import { postgresCheck } from './postgres-check.js';
import { redisCheck } from './redis-check.js';
import { countOf, report, secretsIn } from './report.js';
import { settingsVerdicts } from './settings-check.js';
import { usableSettings } from './usable-settings.js';

/** Every check that applies, in the order of the report. With no service, it is for `serve`. */
async function* checksFor(
  service: Service | undefined,
  flags: ServeFlags,
  environment: NodeJS.ProcessEnv,
): AsyncIterable<Check> {
  const usable = usableSettings(environment);
  const { settings, brokenFamilies } = usable;
  const runs = (name: Service): boolean => service === undefined || service === name;
  const embedsDatabase = service === undefined && !environment.DATABASE_URL;
  const embedsBroker = service === undefined && !environment.MQTT_URL;
  const dataDir = path.resolve(flags.dataDir);
  // The check of the folder reports one that cannot be read.
  const holder = embedsDatabase ? await holderOf(dataDir).catch(() => undefined) : undefined;

  yield { subject: 'Installation', run: installationVerdicts };
  yield { subject: 'Settings', run: () => settingsVerdicts(environment, usable, service) };
  const ports: [PortFlag, number][] = [];
  if (runs('history')) ports.push(['--http-port', flags.httpPort]);
  if (embedsBroker) ports.push(['--mqtt-port', flags.mqttPort]);
  if (flags.opsPort !== undefined) ports.push(['--ops-port', flags.opsPort]);
  const listening = { host: flags.host, ports, isRunning: holder !== undefined };
  yield { subject: 'Ports', run: () => portVerdicts(listening) };
  if (embedsBroker) yield { subject: 'Open files', run: openFileVerdicts };
  if (embedsDatabase) yield dataFolderCheck(dataDir);

  for (const backEnd of ['KAFKA', 'MQTT', 'REDIS'] as const) {
    const files = tlsFiles(settings, backEnd) ?? {};
    const nameOf = (part: string): string => `${backEnd}_TLS_${part.toUpperCase()}_FILE`;
    yield { subject: 'TLS files', run: () => fileVerdicts(files, nameOf, Date.now()) };
  }
  const { KAFKA_BROKERS, MQTT_URL, REDIS_URL, OIDC_JWKS_URL } = settings;
  const databaseUrl = embedsDatabase
    ? await urlIfRunning(postgresFolder(dataDir)).catch(() => undefined)
    : settings.DATABASE_URL;
  if (databaseUrl && (service === undefined || NEEDS[service].includes('DATABASE_URL'))) {
    yield postgresCheck(databaseUrl, contactsCheck(runs('notifier') ? environment : undefined));
  }
  if (KAFKA_BROKERS) yield* kafkaChecks(kafkaOptions(settings, KAFKA_BROKERS));
  if (MQTT_URL && runs('ingestion')) yield mqttCheck(settings, MQTT_URL);
  if (MQTT_URL && runs('history')) yield mqttAdminCheck(settings, MQTT_URL);
  if (REDIS_URL && runs('positioning')) yield redisCheck(settings, REDIS_URL);
  if (OIDC_JWKS_URL && runs('history')) yield oidcCheck(OIDC_JWKS_URL);
  if (runs('notifier') && !brokenFamilies.has('SMTP')) yield mailCheck(channelsOf(settings));
  if (runs('notifier') && !brokenFamilies.has('TWILIO')) yield phoneCheck(channelsOf(settings));
}

export async function doctor(service: Service | undefined, flags: ServeFlags): Promise<void> {
  const running = [];
  for await (const check of checksFor(service, flags, process.env)) running.push(runCheck(check));
  const outcomes = await Promise.all(running);
  // A check that ran out of time still has its connection open.
  process.stdout.write(report(outcomes, secretsIn(process.env)), () =>
    process.exit(countOf(outcomes, 'fix') > 0 ? 1 : 0),
  );
}
