import type { Socket } from 'node:net';
import { messageOf } from '@hearthwatch/validation';
import { connect, type IPublishPacket, type ISubscriptionMap, type MqttClient } from 'mqtt';
import type { Address } from './addresses.js';
import type { Message } from './outlet.js';

const FIRST_RETRY_MS = 250;
/** Short, as an SOS may be waiting. */
const LONGEST_RETRY_MS = 4000;
const KEEPALIVE_S = 15;
const ACKNOWLEDGED_WITHIN_MS = 60_000;
const GOODBYE_MS = 1000;
const PUBACK = 0x40;
const REFUSED = 0x80;
const LEAVE_UNACKNOWLEDGED = new Error('Acknowledged later');

export interface ConnectionPlan {
  readonly address: Address;
  readonly clientId: string;
  /** The broker keeps QoS 1 messages for us while we are away. */
  readonly keepSession?: boolean;
  readonly subscriptions?: ISubscriptionMap;
  /** The message is acknowledged when this resolves. */
  readonly onMessage?: (message: Message & { retained: boolean }) => Promise<void> | void;
  readonly onUp?: () => void;
  /** After every failed attempt too. */
  readonly onDown?: () => void;
  /** Only when the state or its cause changes. */
  readonly say?: (news: string) => void;
}

/**
 * An MQTT 3.1.1 connection that redials for ever, whatever the refusal. Each attempt is a new
 * client, so that the library queues and resends nothing behind our back.
 */
export class Connection {
  private client: MqttClient | undefined;
  private up: MqttClient | undefined;
  private retry: NodeJS.Timeout | undefined;
  private retryMs = FIRST_RETRY_MS;
  private news = '';
  private isClosing = false;
  private acknowledged: Promise<unknown> = Promise.resolve();
  private readonly unacknowledged = new Set<NodeJS.Timeout>();

  constructor(private readonly plan: ConnectionPlan) {
    this.dial();
  }

  /** Connected and subscribed. */
  get isUp(): boolean {
    return this.up !== undefined;
  }

  /** With QoS 1. If the connection is lost first, `onDown` is called instead. */
  publish({ topic, payload }: Message, onAcknowledged: () => void): void {
    const client = this.up;
    if (!client) return;
    const hangUp = (): void => void client.stream.destroy();
    const deadline = setTimeout(hangUp, ACKNOWLEDGED_WITHIN_MS);
    this.unacknowledged.add(deadline);
    client.publish(topic, payload, { qos: 1 }, (error) => {
      clearTimeout(deadline);
      this.unacknowledged.delete(deadline);
      if (error) hangUp();
      else if (client === this.up) onAcknowledged();
    });
  }

  async close(): Promise<void> {
    this.isClosing = true;
    clearTimeout(this.retry);
    const { client } = this;
    if (!client) return;
    const closed = new Promise<void>((resolve) => client.once('close', resolve));
    const deadline = setTimeout(() => client.stream.destroy(), this.isUp ? GOODBYE_MS : 0);
    void this.acknowledged.then(() => client.stream.end());
    await closed;
    clearTimeout(deadline);
  }

  private dial(): void {
    const { address, clientId, keepSession } = this.plan;
    const { url, ...login } = address;
    const client = (this.client = connect(url, {
      ...login,
      clientId,
      clean: !keepSession,
      protocolVersion: 4,
      keepalive: KEEPALIVE_S,
      connectTimeout: 10_000,
      reconnectPeriod: 0,
    }));
    let cause = 'the connection was closed';
    const fail = (error: unknown): void => {
      cause = messageOf(error);
      client.stream.destroy();
    };
    client.on('error', fail);
    client.once('close', () => {
      this.onClosed(client, cause);
    });
    client.once('connect', () => {
      (client.stream as Partial<Socket>).setNoDelay?.(true);
      this.subscribe(client, fail);
    });
    // Calling back with an error makes mqtt.js read on without acknowledging, so that an SOS does
    // not wait for the message before it to reach the disk.
    client.handleMessage = (packet, next) => {
      if (!this.isClosing) this.receive(client, packet);
      next(packet.qos === 0 ? undefined : LEAVE_UNACKNOWLEDGED);
    };
  }

  /** A refused filter is told of and done without: the others, and publishing, may still work. */
  private subscribe(client: MqttClient, fail: (error: unknown) => void): void {
    const { subscriptions = {} } = this.plan;
    const filters = Object.keys(subscriptions);
    if (filters.length === 0) {
      this.onReady(client, []);
      return;
    }
    client.subscribe({ ...subscriptions }, (error, _, answer) => {
      if (!answer) {
        fail(error);
        return;
      }
      const refused = filters.filter((_, index) => answer.granted[index] === REFUSED);
      this.onReady(client, refused);
    });
  }

  private onReady(client: MqttClient, [refused, ...others]: readonly string[]): void {
    if (client !== this.client) return;
    this.up = client;
    this.retryMs = FIRST_RETRY_MS;
    const more = others.length > 0 ? ` and ${others.length} more` : '';
    this.tell(refused ? `connected, but this login may not read ${refused}${more}` : 'connected');
    this.plan.onUp?.();
  }

  private onClosed(client: MqttClient, cause: string): void {
    [this.client, this.up] = [undefined, undefined];
    client.end(true);
    for (const deadline of this.unacknowledged) clearTimeout(deadline);
    this.unacknowledged.clear();
    this.plan.onDown?.();
    if (this.isClosing) return;
    this.tell(`${cause}; trying again`);
    // At random, or every home would call a restarted server at the same moment.
    const waitMs = this.retryMs * (0.5 + Math.random() / 2);
    this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
    this.retry = setTimeout(() => {
      this.dial();
    }, waitMs);
  }

  private receive({ stream }: MqttClient, packet: IPublishPacket): void {
    const { topic, payload, retain, qos, messageId = 0 } = packet;
    const taken = this.plan.onMessage?.({ topic, payload: Buffer.from(payload), retained: retain });
    if (qos === 0) return;
    // MQTT wants acknowledgements in the order of arrival.
    this.acknowledged = Promise.all([this.acknowledged, taken]).then(() => {
      if (stream.writable) stream.write(Buffer.of(PUBACK, 2, messageId >> 8, messageId & 0xff));
    });
  }

  private tell(news: string): void {
    if (news !== this.news) this.plan.say?.(news);
    this.news = news;
  }
}
