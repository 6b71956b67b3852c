import { startAlerting } from '@hearthwatch/alerting';
import { startIngestion } from '@hearthwatch/ingestion';
import { startNotifier } from '@hearthwatch/notifier';
import { startPositioning } from '@hearthwatch/positioning';
import {
  beatFor,
  serveOperations,
  type Platform,
  type Service,
  type StopList,
} from '@hearthwatch/service-kit';
import { CONSOLE_FOLDER } from '../installation.js';
import { accessSettings } from '../runtime/access-settings.js';
import { BackEnds } from '../runtime/back-ends.js';
import { channelsOf } from '../runtime/channel-settings.js';
import { showFirstAdmin } from '../runtime/first-admin.js';
import { HEAP_GROWTH_PERCENT, tuneHeap } from '../runtime/heap.js';
import { runUntilStopped } from '../runtime/lifecycle.js';
import { requirePort } from '../runtime/ports.js';
import { readSettings, required, type Settings } from '../runtime/settings.js';
import { NEEDS, type Need } from './needs.js';
import type { ServiceFlags } from './service.command.js';

interface Context {
  readonly backEnds: BackEnds;
  readonly settings: Settings;
  readonly flags: ServiceFlags;
  readonly running: StopList;
  readonly platform: Platform;
  readonly url: (name: Need) => string;
}

const STARTS: Record<Service, (context: Context) => Promise<void>> = {
  ingestion: async ({ backEnds, platform, running, url }) => {
    const link = backEnds.outsideLink(url('MQTT_URL'), platform.bus);
    await startIngestion(platform, { link }, running);
  },
  positioning: async ({ backEnds, platform, running, url }) => {
    const database = await backEnds.database(url('DATABASE_URL'));
    await startPositioning(platform, { database, cache: await backEnds.cache() }, running);
  },
  alerting: async ({ backEnds, platform, running, url }) => {
    const database = await backEnds.database(url('DATABASE_URL'));
    await startAlerting(platform, { database }, running);
  },
  notifier: async ({ backEnds, settings, platform, running, url }) => {
    const own = {
      database: await backEnds.database(url('DATABASE_URL')),
      channels: channelsOf(settings),
    };
    (await startNotifier(platform, own, running)).dispatch();
  },
  history: async ({ backEnds, settings, flags, platform, running, url }) => {
    const own = {
      database: await backEnds.database(url('DATABASE_URL')),
      brokerLogins: backEnds.mosquittoLogins(url('MQTT_URL')),
      access: accessSettings(settings),
      consoleFolder: CONSOLE_FOLDER,
      adminToken: settings.HEARTHWATCH_ADMIN_TOKEN,
    };
    const { startHistory } = await import('./history.js');
    const history = await startHistory(platform, own, running);
    await showFirstAdmin(history, settings);
    await history.listen(flags.host, flags.httpPort);
  },
};

export async function runService(name: Service, flags: ServiceFlags): Promise<void> {
  const { host, opsPort } = flags;
  const settings = readSettings(process.env);
  const url = (need: Need): string => required(settings, need, `the ${name} service`);
  required(settings, 'KAFKA_BROKERS', 'every service of a cluster');
  NEEDS[name].forEach(url);
  if (name === 'history') await requirePort('--http-port', host, flags.httpPort);
  if (opsPort !== undefined) await requirePort('--ops-port', host, opsPort);

  tuneHeap(HEAP_GROWTH_PERCENT.service);
  await runUntilStopped(async (running) => {
    const backEnds = new BackEnds(settings, running);
    const platform = await backEnds.platform();
    await STARTS[name]({ backEnds, settings, flags, running, platform, url });
    running.add(await beatFor([name], platform));
    if (opsPort !== undefined) running.add(await serveOperations(platform, host, opsPort));
    console.log(`The ${name} service is running.`);
  });
}
