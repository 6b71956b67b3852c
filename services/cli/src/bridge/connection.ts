import type { Socket } from 'node:net';
import { LateAcknowledger } from '@hearthwatch/mqtt-link/late-acknowledger';
import { messageOf } from '@hearthwatch/validation';
import { connect, type IPublishPacket, type ISubscriptionMap, type MqttClient } from 'mqtt';
import type { Address } from './addresses.js';
import type { Message } from './outlet.js';

const FIRST_RETRY_MS = 250;
/** Short, as an SOS may be waiting. */
const LONGEST_RETRY_MS = 4000;
const KEEPALIVE_S = 15;
const ACKNOWLEDGED_WITHIN_MS = 60_000;
const SUBSCRIBED_WITHIN_MS = 10_000;
const GOODBYE_MS = 1000;
const REFUSED = 0x80;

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

/** A computer with no battery for its clock wakes from a power cut in the past. */
export function describeFailure(error: unknown): string {
  const { code = '' } = (error ?? {}) as { code?: string };
  if (!['CERT_NOT_YET_VALID', 'CERT_HAS_EXPIRED'].includes(code)) return messageOf(error);
  return `${messageOf(error)} by this computer's clock, which says ${new Date().toISOString().slice(0, 10)}`;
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
  private readonly acknowledger = new LateAcknowledger();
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
    void this.acknowledger.settled.then(() => client.stream.end());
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
      cause = describeFailure(error);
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
    this.acknowledger.takeOver(client, (packet) => {
      if (!this.isClosing) this.receive(client, packet);
    });
  }

  /** A refused filter is told of and done without: the others, and publishing, may still work. */
  private subscribe(client: MqttClient, fail: (error: unknown) => void): void {
    const { subscriptions = {} } = this.plan;
    const filters = Object.keys(subscriptions);
    if (filters.length === 0) {
      this.onReady(client, []);
      return;
    }
    // A broker that answers pings but not this would keep the line down for ever.
    const deadline = setTimeout(fail, SUBSCRIBED_WITHIN_MS, 'the subscription was not answered');
    this.unacknowledged.add(deadline);
    client.subscribe({ ...subscriptions }, (error, _, answer) => {
      clearTimeout(deadline);
      this.unacknowledged.delete(deadline);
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
    if (qos > 0) this.acknowledger.acknowledge(stream, messageId, Promise.resolve(taken));
  }

  private tell(news: string): void {
    if (news !== this.news) this.plan.say?.(news);
    this.news = news;
  }
}
