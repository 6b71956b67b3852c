import { kindFilters, laneFilters } from '@hearthwatch/devices';
import type { IClientOptions, IPublishPacket, MqttClient } from 'mqtt';
import { LateAcknowledger } from '../late-acknowledger.js';
import type { UplinkListener } from '../ports.js';
import { connectToBroker, type BrokerAddress } from './connection.js';

const SESSION_EXPIRY_S = 7 * 24 * 3600;
/** Unacknowledged messages that the broker may send us, which bounds our memory. */
const RECEIVE_MAXIMUM = 200;

const LASTING: IClientOptions = {
  clean: false,
  // A restarted Mosquitto has forgotten its shared subscriptions, so be back before the devices.
  reconnectPeriod: 100,
  properties: { sessionExpiryInterval: SESSION_EXPIRY_S, receiveMaximum: RECEIVE_MAXIMUM },
};

const CALLS = kindFilters('events');
const READINGS = laneFilters('urgent').filter((filter) => !CALLS.includes(filter));

/** A session is one queue in the broker, so an SOS has its own, and never waits behind readings. */
const SHARES = {
  ranging: { filters: laneFilters('ranging'), qos: 0, session: { clean: true } },
  urgent: { filters: READINGS, qos: 1, session: LASTING },
  calls: { filters: CALLS, qos: 1, session: LASTING },
} as const;

export type Share = keyof typeof SHARES;

/** One member of a shared subscription. */
export class LaneConnection {
  private readonly client: MqttClient;
  private subscribed = false;
  private closing = false;
  private readonly acknowledger = new LateAcknowledger();

  constructor(
    address: BrokerAddress,
    share: Share,
    clientId: string,
    private readonly listener: UplinkListener,
    private readonly onError: (error: unknown) => void,
  ) {
    const { filters, qos, session } = SHARES[share];
    const client = (this.client = connectToBroker(address, { ...session, clientId }));
    client.on('error', onError);
    client.on('close', () => (this.subscribed = false));
    client.on('connect', () => {
      const shared = filters.map((filter) => `$share/hearthwatch-${share}/${filter}`);
      client.subscribe(shared, { qos }, (error) => {
        this.subscribed = !error;
        if (error) this.startOver(client.stream, error);
      });
    });
    this.acknowledger.takeOver(client, (packet) => {
      if (!this.closing) this.receive(packet);
    });
  }

  get isSubscribed(): boolean {
    return this.subscribed;
  }

  /** The broker keeps an urgent session, and whatever we did not acknowledge, for the next owner. */
  async close(): Promise<void> {
    this.closing = true;
    await this.acknowledger.settled;
    await this.client.endAsync(!this.client.connected);
  }

  private receive({ topic, payload, retain, qos, messageId = 0 }: IPublishPacket): void {
    const bytes = typeof payload === 'string' ? Buffer.from(payload) : payload;
    const handled = this.listener.onUplink({ topic, payload: bytes, retained: retain });
    if (qos === 0) {
      handled?.catch(this.onError);
      return;
    }
    const { stream } = this.client;
    const settled = handled?.catch((error: unknown) => {
      this.startOver(stream, error);
    });
    this.acknowledger.acknowledge(stream, messageId, settled);
  }

  /** A broker sends a message again only on a new connection. */
  private startOver(stream: MqttClient['stream'], error: unknown): void {
    if (this.closing && !stream.writable) return;
    this.onError(error);
    stream.destroy();
  }
}
