import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MqttClient } from 'mqtt';
import { DeviceLink, type UplinkListener } from '../ports.js';
import { connectToBroker, type BrokerAddress } from './connection.js';
import { LaneConnection, type Share } from './lane-connection.js';

/** Never lower it: a session that nobody takes up would go on being dealt messages. */
const SESSIONS_PER_SHARE = 8;
const URGENT_SESSIONS = (['calls', 'urgent'] satisfies Share[]).flatMap((share) =>
  Array.from({ length: SESSIONS_PER_SHARE }, (_, index) => ({
    share,
    key: `hearthwatch-${share}-${index}`,
  })),
);
/** mqtt.js holds them while the broker is away. */
const MOST_UNCONFIRMED_COMMANDS = 10_000;
const REVIEW_SESSIONS_MS = 250;
const WAIT_FOR_BROKER_MS = 15_000;

export interface OutsideLinkOptions {
  readonly address: BrokerAddress;
  /**
   * Ends the urgent sessions' client ids. Any client that knows such an id can take its session
   * over, so it has to be secret; and it has to last, or the old sessions are stranded.
   */
  readonly sessionSecret: string;
  /** Whether this instance is the one responsible for a key. Exactly one should be. */
  readonly owns: (key: string) => boolean;
  readonly onError: (error: unknown) => void;
}

/**
 * The link through an MQTT 5 broker. A broker deals shared messages even to a persistent session
 * that is offline, so a session per instance would strand messages when an instance is removed.
 * Instead there is a fixed set of urgent sessions, shared out among the instances as homes are.
 */
export class OutsideLink extends DeviceLink {
  private readonly urgent = new Map<string, LaneConnection>();
  private unconfirmedCommands = 0;
  private running:
    { ranging: LaneConnection; commands: MqttClient; timer: NodeJS.Timeout } | undefined;

  constructor(private readonly options: OutsideLinkOptions) {
    super();
  }

  /** Gives the broker a moment, and then goes on trying in the background. */
  async listen(listener: UplinkListener): Promise<void> {
    const { address, onError } = this.options;
    const instance = randomUUID();
    const rangingId = `hearthwatch-ranging-${instance}`;
    const commands = connectToBroker(address, { clientId: `hearthwatch-commands-${instance}` });
    this.running = {
      ranging: new LaneConnection(address, 'ranging', rangingId, listener, onError),
      commands: commands.on('error', onError),
      timer: setInterval(() => {
        this.reviewSessions(listener);
      }, REVIEW_SESSIONS_MS),
    };
    const deadlineMs = Date.now() + WAIT_FOR_BROKER_MS;
    while (!(this.urgent.size > 0 && this.isListening()) && Date.now() < deadlineMs)
      await sleep(50);
  }

  isListening(): boolean {
    if (!this.running?.commands.connected) return false;
    return [this.running.ranging, ...this.urgent.values()].every(
      ({ isSubscribed }) => isSubscribed,
    );
  }

  send(topic: string, payload: string): void {
    const commands = this.running?.commands;
    if (!commands || this.unconfirmedCommands >= MOST_UNCONFIRMED_COMMANDS) {
      this.options.onError(new Error('A command was dropped'));
      return;
    }
    this.unconfirmedCommands += 1;
    commands.publish(topic, payload, { qos: 1 }, (error) => {
      this.unconfirmedCommands -= 1;
      if (error) this.options.onError(error);
    });
  }

  async close(): Promise<void> {
    if (!this.running) return;
    const { ranging, commands, timer } = this.running;
    this.running = undefined;
    clearInterval(timer);
    await Promise.all([ranging, ...this.urgent.values()].map((connection) => connection.close()));
    await commands.endAsync(true);
  }

  private reviewSessions(listener: UplinkListener): void {
    const { address, owns, onError } = this.options;
    for (const { share, key } of URGENT_SESSIONS) {
      const held = this.urgent.get(key);
      if (owns(key) && !held) {
        const clientId = `${key}-${this.options.sessionSecret}`;
        this.urgent.set(key, new LaneConnection(address, share, clientId, listener, onError));
      } else if (!owns(key) && held) {
        this.urgent.delete(key);
        held.close().catch(onError);
      }
    }
  }
}
