import { randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { freePort } from '@hearthwatch/local-postgres';
import type { BackEnd, Site } from './back-end.js';
import { Child } from './child.js';
import { kafkaClasspath } from './kafka-jars.js';
import { findProgram, run } from './programs.js';

/** Java's optimising compiler costs more than it gains in a short or quiet run. */
const QUICK_START = ['-XX:TieredStopAtLevel=1'];

/** One Apache Kafka node in KRaft mode, as both broker and controller. */
export async function prepareKafka({ folder, certificate, tuning }: Site): Promise<BackEnd> {
  const java = findProgram('java');
  const [plain, secure, controller] = [await freePort(), await freePort(), await freePort()];
  const listeners = `PLAINTEXT://127.0.0.1:${plain},SASL_SSL://127.0.0.1:${secure}`;
  const keyStore = path.join(folder, 'kafka.pem');
  const properties = {
    'process.roles': 'broker,controller',
    'node.id': 1,
    'controller.quorum.voters': `1@127.0.0.1:${controller}`,
    'controller.listener.names': 'CONTROLLER',
    listeners: `${listeners},CONTROLLER://127.0.0.1:${controller}`,
    'advertised.listeners': listeners,
    'listener.security.protocol.map': 'PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT',
    'sasl.enabled.mechanisms': 'SCRAM-SHA-512',
    'listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config':
      'org.apache.kafka.common.security.scram.ScramLoginModule required;',
    'ssl.keystore.type': 'PEM',
    'ssl.keystore.location': keyStore,
    'log.dirs': path.join(folder, 'kafka'),
    'auto.create.topics.enable': false,
    'offsets.topic.replication.factor': 1,
    'offsets.topic.num.partitions': 4,
    'group.initial.rebalance.delay.ms': 0,
    // A killed broker may register again only once its old session has lapsed.
    'broker.session.timeout.ms': 6000,
    'broker.heartbeat.interval.ms': 1000,
    'log.cleaner.dedupe.buffer.size': 16 * 1024 * 1024,
  };
  const config = path.join(folder, 'kafka.properties');
  await writeFile(
    config,
    Object.entries(properties).map(([key, value]) => `${key}=${value}\n`),
  );
  await writeFile(keyStore, certificate.key + certificate.cert, { mode: 0o600 });

  const jvm = [
    ...['-Xmx768m', '-XX:+UseSerialGC', '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn'],
    ...['-cp', await kafkaClasspath()],
  ];
  const password = randomBytes(16).toString('hex');
  const format = [
    ...['kafka.tools.StorageTool', 'format', '--config', config],
    `--cluster-id=${randomBytes(16).toString('base64url')}`,
    `--add-scram=SCRAM-SHA-512=[name=hearthwatch,password=${password}]`,
  ];
  await run(
    java,
    [...QUICK_START, ...jvm, ...format],
    'Kafka could not be set up. It needs Java 17 or later.',
  );

  const args = [...(tuning === 'start-up' ? QUICK_START : []), ...jvm, 'kafka.Kafka', config];
  const logFile = path.join(folder, 'kafka.log');
  return {
    part: new Child({ program: java, args, logFile, port: plain }),
    plain: { KAFKA_BROKERS: `127.0.0.1:${plain}` },
    secure: {
      KAFKA_BROKERS: `127.0.0.1:${secure}`,
      KAFKA_TLS_CA_FILE: certificate.certFile,
      KAFKA_SASL_USERNAME: 'hearthwatch',
      KAFKA_SASL_PASSWORD: password,
    },
  };
}
