import type { Environment, Tuning } from './back-end.js';
import { makeCertificate } from './certificate.js';
import type { Part } from './child.js';
import { prepareKafka } from './kafka.js';
import { prepareMosquitto } from './mosquitto.js';
import { preparePostgres } from './postgres.js';
import { findProgram } from './programs.js';
import { prepareRedis } from './redis.js';

export type { Environment };

export interface BackEnds {
  readonly parts: Record<'kafka' | 'mosquitto' | 'redis' | 'postgres', Part>;
  readonly plain: Environment;
  readonly secure: Environment;
}

/** Sets up the four back ends in an empty folder, on free loopback ports. None is started. */
export async function prepareBackEnds(
  folder: string,
  tuning: Tuning = 'throughput',
): Promise<BackEnds> {
  for (const name of ['java', 'mvn', 'mosquitto', 'redis-server'] as const) findProgram(name);
  const site = { folder, tuning, certificate: await makeCertificate(folder) };
  const [kafka, mosquitto, redis, postgres] = await Promise.all([
    prepareKafka(site),
    prepareMosquitto(site),
    prepareRedis(site),
    preparePostgres(site),
  ]);
  return {
    parts: {
      kafka: kafka.part,
      mosquitto: mosquitto.part,
      redis: redis.part,
      postgres: postgres.part,
    },
    plain: { ...kafka.plain, ...mosquitto.plain, ...redis.plain, ...postgres.plain },
    secure: { ...kafka.secure, ...mosquitto.secure, ...redis.secure, ...postgres.secure },
  };
}
