import { lookup } from 'node:dns/promises';
import { connect, type Socket } from 'node:net';
import { createKafkaClient, type KafkaOptions } from '@hearthwatch/bus';
import type { ISocketFactory } from 'kafkajs';
import { connectSecurely, peerVerdicts } from './certificates.js';
import { UNTRUSTED, type Check } from './check.js';
import { topicVerdicts } from './kafka-topics.js';
import { isLoopback } from '../loopback.js';
import { counted, fix, ok, warn, type Verdict } from './verdict.js';

const CORRECT_LISTENERS = "Correct the broker's advertised.listeners: clients go where it says.";

interface Address {
  readonly host: string;
  readonly port: number;
}

function addressOf(broker: string): Address {
  const [host = '', port] = broker.split(':');
  return { host, port: Number(port) };
}

/** An address that the settings do not name is looked up, and never contacted. */
export async function* advertisedVerdicts(
  advertised: readonly Address[],
  named: readonly string[],
): AsyncIterable<Verdict> {
  const isRemote = !named.some((broker) => isLoopback(addressOf(broker).host));
  for (const { host, port } of advertised) {
    if (named.includes(`${host}:${port}`)) continue;
    const text = `A broker advertises ${host}:${port}`;
    if (isRemote && isLoopback(host)) {
      yield fix(`${text}, which from here is this machine`, CORRECT_LISTENERS);
      continue;
    }
    yield await lookup(host).then(
      () => warn(`${text}, which was not tried`, 'Add it to KAFKA_BROKERS, and run this again.'),
      () => fix(`${text}, a name that this machine does not know`, CORRECT_LISTENERS),
    );
  }
}

async function* verdicts(options: KafkaOptions, broker: string): AsyncIterable<Verdict> {
  const { host, port } = addressOf(broker);
  let socket: Socket | undefined;
  // Any broker can answer these questions, so each goes to this one, whatever is advertised.
  const socketFactory: ISocketFactory = ({ onConnect }) =>
    (socket = options.tls
      ? connectSecurely(host, port, options.tls).once('secureConnect', onConnect)
      : connect(port, host, onConnect));
  const retry = { retries: 0 };
  const kafka = createKafkaClient({ ...options, brokers: [broker] }, { socketFactory, retry });
  const admin = kafka.admin({ retry });
  try {
    await admin.connect();
    const { brokers } = await admin.describeCluster();
    yield ok(`Connected to ${broker}, in a cluster of ${counted(brokers.length, 'broker')}`);
    yield* peerVerdicts(socket);
    yield* advertisedVerdicts(brokers, options.brokers);
    yield* topicVerdicts(admin, options, brokers.length);
  } catch (error) {
    // kafkajs gathers the refusals of several topics under one message that gives no reason.
    throw (error as { errors?: unknown[] }).errors?.[0] ?? error;
  } finally {
    await admin.disconnect();
  }
}

export function kafkaChecks(options: KafkaOptions): Check[] {
  return options.brokers.map((broker) => ({
    subject: 'Kafka',
    target: broker,
    remedies: [
      [
        /(support|enabled).*mechanism|mechanism.*(support|enabled)/i,
        'Set KAFKA_SASL_MECHANISM to one that this listener offers.',
      ],
      [/authentication/i, 'Correct KAFKA_SASL_USERNAME and KAFKA_SASL_PASSWORD.'],
      [/authoriz/i, 'Let this user create, describe, read and write the topics hearthwatch.*.'],
      [/SASL state/i, 'This listener takes no login. Unset the KAFKA_SASL_ settings.'],
      [/no leader|leadership/i, 'Bring back the brokers that are down.'],
      [UNTRUSTED, 'Name its authority in KAFKA_TLS_CA_FILE.'],
      [/Closed connection/, 'This listener may want TLS (KAFKA_TLS) or a login (KAFKA_SASL_…).'],
    ],
    run: () => verdicts(options, broker),
  }));
}
