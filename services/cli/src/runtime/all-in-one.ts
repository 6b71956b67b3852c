import path from 'node:path';
import { startAlerting } from '@hearthwatch/alerting';
import { homeOfMqttLogin } from '@hearthwatch/database';
import { startHistory, type DemoStage } from '@hearthwatch/history';
import { startIngestion } from '@hearthwatch/ingestion';
import { LocalPostgres } from '@hearthwatch/local-postgres';
import { EmbeddedBroker } from '@hearthwatch/mqtt-link';
import { startNotifier } from '@hearthwatch/notifier';
import { startPositioning } from '@hearthwatch/positioning';
import {
  beatFor,
  serveOperations,
  SERVICES,
  type Logger,
  type StopList,
} from '@hearthwatch/service-kit';
import { CONSOLE_FOLDER, SOLVER_SCRIPT } from '../installation.js';
import { accessSettings } from './access-settings.js';
import { BackEnds } from './back-ends.js';
import { channelsOf } from './channel-settings.js';
import { openDataFolder, type DataKind } from './data-folder.js';
import { showFirstAdmin } from './first-admin.js';
import type { ListenFlags } from './flags.js';
import { HEAP_GROWTH_PERCENT, tuneHeap } from './heap.js';
import type { Settings } from './settings.js';

export interface AllInOneOptions extends ListenFlags {
  readonly opsPort?: number;
  readonly dataDir: string;
  readonly dataKind: DataKind;
  readonly settings: Settings;
  readonly demoStage?: DemoStage;
}

async function startLocalPostgres(
  { dataDir, dataKind }: AllInOneOptions,
  logger: Logger,
  running: StopList,
): Promise<string> {
  running.add(await openDataFolder(dataDir, dataKind));
  const postgres = await LocalPostgres.start(path.join(dataDir, 'postgres'), (log) => {
    logger.error('The embedded Postgres stopped and is being restarted', log);
  });
  return running.add(postgres).url;
}

/** Every service in this process. Each starts before those that feed it, and stops after them. */
export async function startAllInOne(
  options: AllInOneOptions,
  running: StopList,
): Promise<Pick<ListenFlags, 'httpPort' | 'mqttPort'>> {
  tuneHeap(HEAP_GROWTH_PERCENT.allInOne);
  const { settings, host, opsPort } = options;
  const { MQTT_URL: mqttUrl, HEARTHWATCH_ADMIN_TOKEN: adminToken } = settings;
  const backEnds = new BackEnds(settings, running);
  const database = await backEnds.database(
    settings.DATABASE_URL ?? (await startLocalPostgres(options, backEnds.logger, running)),
  );
  const cache = await backEnds.cache();
  const platform = await backEnds.platform();
  const embedded = new EmbeddedBroker({
    host,
    port: options.mqttPort,
    authenticate: (username, password) => homeOfMqttLogin(database, username, password),
  });
  const link = mqttUrl === undefined ? embedded : backEnds.outsideLink(mqttUrl, platform.bus);
  const brokerLogins = mqttUrl === undefined ? embedded : backEnds.mosquittoLogins(mqttUrl);

  const channels = channelsOf(settings);
  const notifier = await startNotifier(platform, { database, channels }, running);
  const access = accessSettings(settings);
  const history = await startHistory(
    platform,
    {
      database,
      brokerLogins,
      adminToken,
      access,
      consoleFolder: CONSOLE_FOLDER,
      demoStage: options.demoStage,
    },
    running,
  );
  notifier.dispatch();
  await startAlerting(platform, { database }, running);
  await startPositioning(platform, { cache, database, solverScript: SOLVER_SCRIPT }, running);
  await startIngestion(platform, { link }, running);

  running.add(await beatFor(SERVICES, platform));
  await showFirstAdmin(history, settings);
  if (opsPort !== undefined) running.add(await serveOperations(platform, host, opsPort));
  return { httpPort: await history.listen(host, options.httpPort), mqttPort: embedded.port };
}
