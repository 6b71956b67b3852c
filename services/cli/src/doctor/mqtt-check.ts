import { randomUUID } from 'node:crypto';
import { laneFilters } from '@hearthwatch/devices';
import { connectToBroker, CONTROL_TOPIC, type BrokerAddress } from '@hearthwatch/mqtt-link';
import { causeOf } from '@hearthwatch/service-kit';
import type { IConnackPacket, MqttClient } from 'mqtt';
import { z } from 'zod';
import { brokerAddress, brokerAdminAddress } from '../runtime/back-ends.js';
import type { Settings } from '../runtime/settings.js';
import { peerVerdicts } from './certificates.js';
import { UNTRUSTED, type Check, type Remedies } from './check.js';
import { fix, ok, warn, type Verdict } from './verdict.js';

const PLUGIN_ANSWERS_WITHIN_MS = 4000;
const USE_MOSQUITTO = 'Use a broker that has MQTT 5 in full, such as Mosquitto 2.';

const defaultAccessAnswer = z.object({
  responses: z.tuple([
    z.object({
      correlationData: z.string(),
      data: z.object({ acls: z.array(z.object({ acltype: z.string(), allow: z.boolean() })) }),
    }),
  ]),
});

/** A clean session under a new id, so that no session of a running ingestion is disturbed. */
async function* withClient(
  address: BrokerAddress,
  work: (client: MqttClient, connack: IConnackPacket) => AsyncIterable<Verdict>,
): AsyncIterable<Verdict> {
  const clientId = `hearthwatch-doctor-${randomUUID()}`;
  const client = connectToBroker(address, { clientId, clean: true, reconnectPeriod: 0 });
  try {
    const connack = await new Promise<IConnackPacket>((resolve, reject) => {
      client.on('connect', resolve).on('error', reject);
      client.on('close', () => {
        reject(new Error('it closed the connection'));
      });
    });
    yield* work(client, connack);
  } finally {
    await client.endAsync(true);
  }
}

async function* laneVerdicts(client: MqttClient, connack: IConnackPacket): AsyncIterable<Verdict> {
  yield* peerVerdicts(client.stream);
  const { sharedSubscriptionAvailable, maximumQoS } = connack.properties ?? {};
  if (sharedSubscriptionAvailable === false || maximumQoS === 0) {
    yield fix('It lacks shared subscriptions or QoS 1', USE_MOSQUITTO);
    return;
  }
  // A group of our own: in ingestion's, we would be dealt an SOS that it then never sees.
  const filters = [...laneFilters('urgent'), ...laneFilters('ranging')].map(
    (filter) => `$share/hearthwatch-doctor-${randomUUID()}/${filter}`,
  );
  yield await client.subscribeAsync(filters, { qos: 1 }).then(
    () => ok("It grants shared subscriptions to every home's topics"),
    (error: unknown) => ({
      ...fix(
        "It refuses a shared subscription to the homes' topics",
        'Give MQTT_USERNAME the role that "hearthwatch mosquitto-security" writes.',
      ),
      cause: causeOf(error),
    }),
  );
}

/** What the dynamic security plugin lets any client do, or nothing if it does not answer. */
async function allowedByDefault(client: MqttClient): Promise<string[] | undefined> {
  const correlationData = randomUUID();
  const request = { commands: [{ command: 'getDefaultACLAccess', correlationData }] };
  return new Promise((resolve) => {
    setTimeout(resolve, PLUGIN_ANSWERS_WITHIN_MS, undefined).unref();
    client.on('message', (_topic, payload) => {
      // Every admin client hears every answer.
      if (!payload.includes(correlationData)) return;
      const answer = defaultAccessAnswer.safeParse(JSON.parse(payload.toString()));
      const acls = answer.data?.responses[0].data.acls;
      resolve(acls?.filter(({ allow }) => allow).map(({ acltype }) => acltype));
    });
    client
      .subscribeAsync(`${CONTROL_TOPIC}/response`)
      .then(() => client.publishAsync(CONTROL_TOPIC, JSON.stringify(request), { qos: 1 }))
      .catch(() => {
        resolve(undefined);
      });
  });
}

async function* pluginVerdicts(client: MqttClient, isExpected: boolean): AsyncIterable<Verdict> {
  const allowed = await allowedByDefault(client);
  if (allowed === undefined) {
    yield (isExpected ? fix : warn)(
      "No dynamic security plugin answers this user, so Hearthwatch cannot make the homes' logins",
      'Set up Mosquitto with "hearthwatch mosquitto-security" and MQTT_ADMIN_USERNAME. On another broker, make the logins yourself.',
    );
  } else if (allowed.includes('publishClientSend') || allowed.includes('subscribe')) {
    yield fix(
      "By default any client may publish or subscribe, so one home can reach another's topics",
      'Deny both, with "mosquitto_ctrl dynsec setDefaultACLAccess".',
    );
  } else yield ok("The dynamic security plugin is there to make the homes' logins");
}

function remedies(prefix: string): Remedies {
  return [
    [/not authorized|password/i, `Correct ${prefix}_USERNAME and ${prefix}_PASSWORD.`],
    [/protocol version/i, USE_MOSQUITTO],
    [/certificate required/, 'Set MQTT_TLS_CERT_FILE and MQTT_TLS_KEY_FILE.'],
    [UNTRUSTED, 'Name its authority in MQTT_TLS_CA_FILE.'],
    [/closed the connection|ECONNRESET/, 'Check that the port suits the scheme, and has MQTT 5.'],
  ];
}

/** What ingestion needs of the broker. */
export function mqttCheck(settings: Settings, url: string): Check {
  const { host } = new URL(url);
  return {
    subject: 'MQTT',
    target: host,
    remedies: remedies('MQTT'),
    async *run() {
      if (settings.MQTT_SESSION_SECRET === undefined) {
        yield warn(
          'Without MQTT_SESSION_SECRET, a new password would strand urgent messages on the broker',
          'Set it before the first start, and keep it. For a later change, see docs/cluster.md.',
        );
      }
      yield* withClient(brokerAddress(settings, url), async function* (client, connack) {
        yield ok(`Logged in to ${host} with MQTT 5`);
        yield* laneVerdicts(client, connack);
      });
    },
  };
}

/** What history needs of it. */
export function mqttAdminCheck(settings: Settings, url: string): Check {
  const hasAdmin = settings.MQTT_ADMIN_USERNAME !== undefined;
  return {
    subject: 'MQTT admin',
    target: new URL(url).host,
    remedies: remedies(hasAdmin ? 'MQTT_ADMIN' : 'MQTT'),
    run: () =>
      withClient(brokerAdminAddress(settings, url), (client) => pluginVerdicts(client, hasAdmin)),
  };
}
