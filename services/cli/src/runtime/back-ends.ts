import { createHash } from 'node:crypto';
import { InProcessBus, KafkaBus, type Bus, type KafkaOptions } from '@hearthwatch/bus';
import { MemoryCache, RedisCache, type Cache } from '@hearthwatch/cache';
import { Database, migrate } from '@hearthwatch/database';
import { COMMANDS_GROUP } from '@hearthwatch/ingestion';
import { MosquittoLogins, OutsideLink, type BrokerAddress } from '@hearthwatch/mqtt-link';
import {
  causeOf,
  Clock,
  deliveryPolicy,
  Health,
  Logger,
  Metrics,
  watchOverBus,
  type Platform,
  type StopList,
} from '@hearthwatch/service-kit';
import { connectPatiently } from './patience.js';
import type { Settings } from './settings.js';
import { tlsFiles } from './tls-settings.js';

export function kafkaOptions(settings: Settings, brokers: string[]): KafkaOptions {
  const { KAFKA_SASL_USERNAME: username, KAFKA_SASL_PASSWORD: password = '' } = settings;
  const { KAFKA_SASL_MECHANISM: mechanism = 'scram-sha-512' } = settings;
  return {
    brokers,
    partitions: settings.KAFKA_PARTITIONS,
    replicas: settings.KAFKA_REPLICAS,
    tls: tlsFiles(settings, 'KAFKA') ?? (settings.KAFKA_TLS ? {} : undefined),
    sasl: username === undefined ? undefined : { mechanism, username, password },
  };
}

export function brokerAddress(settings: Settings, given: string): BrokerAddress {
  const url = new URL(given);
  const username = settings.MQTT_USERNAME ?? (decodeURIComponent(url.username) || undefined);
  const password = settings.MQTT_PASSWORD ?? (decodeURIComponent(url.password) || undefined);
  return {
    url: `${url.protocol}//${url.host}`,
    username,
    password,
    tls: tlsFiles(settings, 'MQTT'),
  };
}

export function brokerAdminAddress(settings: Settings, given: string): BrokerAddress {
  const { MQTT_ADMIN_USERNAME: username, MQTT_ADMIN_PASSWORD: password } = settings;
  return {
    ...brokerAddress(settings, given),
    ...(username !== undefined && { username, password }),
  };
}

/** The one place where settings choose adapters. All that it opens is closed by `running`. */
export class BackEnds {
  readonly logger: Logger;
  private readonly health = new Health();
  private readonly metrics = new Metrics();

  constructor(
    private readonly settings: Settings,
    private readonly running: StopList,
  ) {
    this.logger = new Logger(settings.HEARTHWATCH_LOG_LEVEL);
  }

  /** Connects, and brings the schema up to date. */
  async database(url: string): Promise<Database> {
    const applied = await connectPatiently('DATABASE_URL', this.logger, () => migrate(url));
    for (const migration of applied) this.logger.debug('Applied a migration', { migration });
    const database = new Database(url);
    this.running.add({ close: () => database.$disconnect() });
    this.health.add('ready', 'database', async () => (await database.$executeRaw`SELECT 1`) === 1);
    return database;
  }

  async platform(): Promise<Platform> {
    const { settings, logger, health, metrics } = this;
    const policy = deliveryPolicy(logger, metrics);
    const brokers = settings.KAFKA_BROKERS;
    const bus: Bus = brokers
      ? await connectPatiently('KAFKA_BROKERS', logger, () =>
          KafkaBus.connect(kafkaOptions(settings, brokers), policy),
        )
      : new InProcessBus(policy);
    const platform = { bus: this.running.add(bus), clock: new Clock(), logger, health, metrics };
    this.running.add(watchOverBus(platform));
    return platform;
  }

  async cache(): Promise<Cache> {
    const url = this.settings.REDIS_URL;
    if (url === undefined) return this.running.add(new MemoryCache());
    const tls = tlsFiles(this.settings, 'REDIS');
    return this.running.add(await RedisCache.connect({ url, tls, onError: this.trouble('redis') }));
  }

  outsideLink(url: string, bus: Bus): OutsideLink {
    const address = brokerAddress(this.settings, url);
    const fromPassword = createHash('sha256').update(`sessions/${address.password ?? ''}`);
    return new OutsideLink({
      address,
      sessionSecret: this.settings.MQTT_SESSION_SECRET ?? fromPassword.digest('hex').slice(0, 32),
      owns: (key) => bus.assignment(COMMANDS_GROUP).owns(key),
      onError: this.trouble('mqtt'),
    });
  }

  mosquittoLogins(url: string): MosquittoLogins {
    return new MosquittoLogins(brokerAdminAddress(this.settings, url));
  }

  private trouble(backEnd: string): (error: unknown) => void {
    const errors = this.metrics.counter(`${backEnd}_errors_total`, `Errors from ${backEnd}.`);
    return (error) => {
      errors.inc();
      this.logger.warn('A back end is in trouble', { backEnd, cause: causeOf(error) });
    };
  }
}
