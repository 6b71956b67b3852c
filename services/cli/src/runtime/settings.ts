import { SASL_MECHANISMS } from '@hearthwatch/bus';
import { LOG_LEVELS } from '@hearthwatch/service-kit';
import { check, describeProblems, InputError, type Checked } from '@hearthwatch/validation';
import { z } from 'zod';
import { channelSettings } from './channel-settings.js';
import { ACCESS_VARIABLES, checkOidc } from './access-settings.js';
import { tlsSettings } from './tls-settings.js';

function url(protocol: RegExp, example: string): z.ZodOptional<z.ZodURL> {
  return z.url({ protocol, error: `must be a URL such as ${example}` }).optional();
}

const text = z.string().optional();
const count = (most: number): z.ZodType<number> => z.coerce.number().int().min(1).max(most);

/** Settings that mean nothing without each other. */
const PAIRS = [
  ['KAFKA_SASL_USERNAME', 'KAFKA_SASL_PASSWORD'],
  ['MQTT_ADMIN_USERNAME', 'MQTT_ADMIN_PASSWORD'],
  ['KAFKA_TLS_CERT_FILE', 'KAFKA_TLS_KEY_FILE'],
  ['MQTT_TLS_CERT_FILE', 'MQTT_TLS_KEY_FILE'],
  ['REDIS_TLS_CERT_FILE', 'REDIS_TLS_KEY_FILE'],
  ['SMTP_URL', 'SMTP_FROM'],
  ['TWILIO_ACCOUNT_SID', 'TWILIO_AUTH_TOKEN'],
  ['TWILIO_ACCOUNT_SID', 'TWILIO_FROM'],
] as const;

/** Every environment variable that is read. The docs describe them. */
const settingsSchema = z
  .object({
    HEARTHWATCH_ADMIN_TOKEN: z
      .string()
      .regex(/^[!-~]+$/, 'must be printable ASCII with no spaces, to fit in a header')
      .optional(),
    ...ACCESS_VARIABLES,
    HEARTHWATCH_LOG_LEVEL: z.enum(LOG_LEVELS).default('info'),

    DATABASE_URL: url(/^postgres(ql)?$/, 'postgresql://user:password@host:5432/database'),

    REDIS_URL: url(/^rediss?$/, 'redis://:password@host:6379'),
    ...tlsSettings('REDIS'),

    KAFKA_BROKERS: z
      .string()
      .transform((list) => list.split(',').map((broker) => broker.trim()))
      .refine((brokers) => brokers.every((broker) => /^[\w.-]+:\d{1,5}$/.test(broker)), {
        error: 'must be host:port, or several with commas between',
      })
      .optional(),
    KAFKA_PARTITIONS: count(1000).default(12),
    KAFKA_REPLICAS: count(10).optional(),
    KAFKA_SASL_MECHANISM: z.string().toLowerCase().pipe(z.enum(SASL_MECHANISMS)).optional(),
    KAFKA_SASL_USERNAME: text,
    KAFKA_SASL_PASSWORD: text,
    KAFKA_TLS: z.stringbool().optional(),
    ...tlsSettings('KAFKA'),

    MQTT_URL: url(/^mqtts?$/, 'mqtts://host:8883'),
    MQTT_USERNAME: text,
    MQTT_PASSWORD: text,
    MQTT_ADMIN_USERNAME: text,
    MQTT_ADMIN_PASSWORD: text,
    MQTT_SESSION_SECRET: z
      .string()
      .regex(/^\w{16,64}$/, 'must be 16 to 64 letters or digits')
      .optional(),
    ...tlsSettings('MQTT'),

    ...channelSettings,
  })
  .superRefine((settings, context) => {
    const refuse = (name: string, message: string): void => {
      context.addIssue({ code: 'custom', path: [name], message });
    };
    checkOidc(settings, refuse);
    for (const pair of PAIRS) {
      const [missing, other] = pair.filter((name) => settings[name] === undefined);
      if (missing && !other) refuse(missing, `is required: set both ${pair.join(' and ')}`);
    }
    // Certificates with a plain URL would look like TLS, and be none.
    for (const [name, scheme] of [
      ['REDIS', 'rediss:'],
      ['MQTT', 'mqtts:'],
    ] as const) {
      const hasFiles = settings[`${name}_TLS_CA_FILE`] ?? settings[`${name}_TLS_CERT_FILE`];
      if (hasFiles && !settings[`${name}_URL`]?.startsWith(scheme)) {
        refuse(`${name}_URL`, `must start with ${scheme}// when TLS files are given`);
      }
    }
  });

export const SETTING_NAMES: readonly string[] = Object.keys(settingsSchema.shape);

export type Settings = z.infer<typeof settingsSchema>;

/** An empty variable counts as unset. A refusal names the variable and never quotes its value. */
export function checkSettings(environment: NodeJS.ProcessEnv): Checked<Settings> {
  const given = Object.entries(environment).filter(([, value]) => value !== '');
  return check(settingsSchema, Object.fromEntries(given));
}

export function readSettings(environment: NodeJS.ProcessEnv): Settings {
  const result = checkSettings(environment);
  if (!result.ok) throw new InputError(describeProblems(result.problems));
  return result.value;
}

export function required<K extends keyof Settings>(
  settings: Settings,
  name: K,
  neededBy: string,
): NonNullable<Settings[K]> {
  const value = settings[name];
  if (value === undefined) throw new InputError(`${name}: is required by ${neededBy}`);
  return value;
}
