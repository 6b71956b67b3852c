/* eslint-disable @nx/enforce-module-boundaries -- The command is a program, with no exports. */
import { SERVICES as SERVICE_NAMES } from '@hearthwatch/service-kit/services';
import { readSettings, SETTING_NAMES } from '../../services/cli/src/runtime/settings.js';

export const SERVICES: string[] = SERVICE_NAMES.toSorted();

/** Which services may be given each secret. */
export const SECRET_HOLDERS: Record<string, string[]> = {
  DATABASE_URL: ['alerting', 'history', 'notifier', 'positioning'],
  HEARTHWATCH_ADMIN_TOKEN: ['history'],
  MQTT_ADMIN_PASSWORD: ['history'],
  MQTT_PASSWORD: ['ingestion'],
  MQTT_SESSION_SECRET: ['ingestion'],
  REDIS_URL: ['positioning'],
  SMTP_URL: ['notifier'],
  TWILIO_AUTH_TOKEN: ['notifier'],
};

/** The variables that the command would pass over. It throws for a value that it would refuse. */
export function unknownSettings(environment: Record<string, string>): string[] {
  readSettings(environment);
  return Object.keys(environment).filter((name) => !SETTING_NAMES.includes(name));
}

export function serviceArguments(name: string): string[] {
  return ['service', name, '--host', '0.0.0.0', '--ops-port', '9464'];
}
