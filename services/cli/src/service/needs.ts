import type { Service } from '@hearthwatch/service-kit';

export type Need = 'DATABASE_URL' | 'MQTT_URL';

/** What each service of a cluster cannot start without, besides KAFKA_BROKERS. */
export const NEEDS: Record<Service, readonly Need[]> = {
  ingestion: ['MQTT_URL'],
  positioning: ['DATABASE_URL'],
  alerting: ['DATABASE_URL'],
  history: ['DATABASE_URL', 'MQTT_URL'],
  notifier: ['DATABASE_URL'],
};
