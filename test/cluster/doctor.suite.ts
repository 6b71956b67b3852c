import { createKafkaClient } from '@hearthwatch/bus';
import type { Cluster } from '@hearthwatch/cluster';
import { ALL_TOPICS, topics } from '@hearthwatch/events';
import { expect, it, onTestFinished } from 'vitest';
import { doctor, like } from '../support/doctor.js';
import { everyRow } from '../support/postgres.js';

async function kafkaAdmin(cluster: Cluster) {
  const brokers = [cluster.backEnds.plain.KAFKA_BROKERS!];
  const admin = createKafkaClient({ brokers, partitions: 1 }).admin();
  await admin.connect();
  onTestFinished(() => admin.disconnect());
  return admin;
}

/** It leaves the back ends as unused as it found them. */
export function unusedBackEndsSuite(cluster: () => Cluster) {
  it('passes new back ends over TLS, and creates nothing in them', async () => {
    const { secure, plain } = cluster().backEnds;
    const admin = await kafkaAdmin(cluster());
    // Kafka listens a moment before it answers.
    await expect.poll(async () => (await admin.describeCluster()).brokers).toHaveLength(1);
    const { code, ok, fix } = await doctor([], secure);
    expect([code, fix]).toEqual([0, []]);
    expect(ok).toEqual(
      expect.arrayContaining([
        `Kafka ${ALL_TOPICS.length} topics will be created at the next start`,
        ...like(
          /^Postgres \d+ migrations will be/,
          /^MQTT It grants shared/,
          /^MQTT admin The dyn/,
        ),
        ...['Postgres', 'Kafka', 'MQTT', 'Redis'].map((subject) =>
          expect.stringContaining(`${subject} The server's certificate is valid until`),
        ),
      ]),
    );
    expect(await admin.listTopics()).toEqual([]);
    expect(await everyRow(plain.DATABASE_URL!)).toEqual({});
  });

  it('finds topics that were made by hand, and more replicas than brokers', async () => {
    const admin = await kafkaAdmin(cluster());
    const made = [topics.alerts, topics.vitals, topics.homes].map(({ name }) => name);
    await admin.createTopics({
      topics: made.map((topic, index) => ({ topic, numPartitions: index === 0 ? 1 : 2 })),
      waitForLeaders: false,
    });
    try {
      await expect.poll(() => admin.listTopics()).toHaveLength(made.length);
      const { fix } = await doctor(['alerting'], {
        ...cluster().backEnds.plain,
        KAFKA_REPLICAS: '3',
      });
      expect(fix).toEqual(
        like(
          /2 partitions, but hearthwatch.alerts.v1 has 1/,
          /KAFKA_REPLICAS is 3, with only 1 broker/,
          /hearthwatch.homes.v1 deletes old events.*compact/,
        ),
      );
    } finally {
      await admin.deleteTopics({ topics: made });
      await expect.poll(() => admin.listTopics()).toEqual([]);
    }
  });
}

export function doctorSuite(cluster: () => Cluster) {
  it('names every wrong password in one run, and prints none', async () => {
    const { secure } = cluster().backEnds;
    const wrong = (url: string) => url.replace(/:\w+@/, ':hunter2@');
    const { code, fix, output } = await doctor([], {
      ...secure,
      DATABASE_URL: wrong(secure.DATABASE_URL!),
      REDIS_URL: wrong(secure.REDIS_URL!),
      KAFKA_SASL_PASSWORD: 'hunter2',
      MQTT_PASSWORD: 'hunter2',
      MQTT_ADMIN_PASSWORD: 'hunter2',
    });
    expect(fix).toEqual(
      like(
        /-> Correct the login in DATABASE_URL/,
        /-> Correct KAFKA_SASL_USERNAME/,
        /-> Correct MQTT_USERNAME/,
        /-> Correct MQTT_ADMIN_USERNAME/,
        /-> Correct the login in REDIS_URL/,
      ),
    );
    expect([code, output.includes('hunter2')]).toEqual([1, false]);
  });

  it('says where to name an authority that is not trusted', async () => {
    const { secure } = cluster().backEnds;
    const { fix } = await doctor([], {
      ...Object.fromEntries(Object.entries(secure).filter(([name]) => !name.endsWith('CA_FILE'))),
      DATABASE_URL: secure.DATABASE_URL!.replace(/&sslrootcert.*/, ''),
      KAFKA_TLS: 'true',
    });
    expect(fix).toEqual(
      like(/sslrootcert=/, /KAFKA_TLS_CA/, /MQTT_TLS_CA/, /MQTT_TLS_CA/, /REDIS_TLS_CA/),
    );
  });

  it('finds a listener that wants TLS, swapped logins and a missing client certificate', async () => {
    const { secure, plain } = cluster().backEnds;
    const { fix } = await doctor([], {
      ...plain,
      KAFKA_BROKERS: secure.KAFKA_BROKERS!,
      MQTT_USERNAME: plain.MQTT_ADMIN_USERNAME!,
      MQTT_PASSWORD: plain.MQTT_ADMIN_PASSWORD!,
      MQTT_ADMIN_USERNAME: plain.MQTT_USERNAME!,
      MQTT_ADMIN_PASSWORD: plain.MQTT_PASSWORD!,
      REDIS_URL: secure.REDIS_URL!,
      REDIS_TLS_CA_FILE: secure.REDIS_TLS_CA_FILE!,
    });
    expect(fix).toEqual(
      like(
        /^Kafka .*-> .*TLS/,
        /^MQTT It refuses a shared subscription/,
        /^MQTT admin No dynamic security plugin/,
        /^Redis .*-> .*REDIS_TLS_CERT_FILE/,
      ),
    );
  });

  it('checks only what one service uses, and points out an advertised address', async () => {
    const { plain } = cluster().backEnds;
    const { code, output, warn } = await doctor(['ingestion'], {
      ...plain,
      KAFKA_BROKERS: plain.KAFKA_BROKERS!.replace('127.0.0.1', 'localhost'),
    });
    expect(code).toBe(0);
    expect(output).not.toMatch(/Postgres|Redis|MQTT admin|E-mail|Data folder/);
    expect(warn).toContainEqual(expect.stringContaining(`advertises ${plain.KAFKA_BROKERS!}`));
  });
}
