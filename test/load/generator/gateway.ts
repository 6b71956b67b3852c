import { connect, type Socket } from 'node:net';
import { commandTopic, homePrefix } from '@hearthwatch/devices';
import type { HomeLogin } from '@hearthwatch/mqtt-link';
import { generate, parser } from 'mqtt-packet';

export const WATCH = 'w1';
const PUBLISH_QOS_0 = 0x30;

/** One home's MQTT connection. mqtt.js would cost the generator as much as some services use. */
export class Gateway {
  private readonly prefix: string;
  private lastMessageId = 1;

  private constructor(
    readonly home: string,
    private readonly socket: Socket,
  ) {
    this.prefix = homePrefix(home);
  }

  /** Resolves once it is subscribed to its watch's commands, which it acknowledges. */
  static connect(port: number, { home, username, password }: HomeLogin): Promise<Gateway> {
    const socket = connect({ host: '127.0.0.1', port, noDelay: true });
    const packets = parser();
    const login = { username, password: Buffer.from(password) };
    const subscriptions = [{ topic: commandTopic(home, WATCH), qos: 1 } as const];
    socket.write(generate({ cmd: 'connect', clientId: home, keepalive: 0, ...login }));
    socket.on('data', (chunk) => packets.parse(chunk));
    return new Promise((resolve, reject) => {
      socket.on('error', reject);
      socket.on('close', () => {
        reject(new Error(`The broker turned ${home} away`));
      });
      packets.on('packet', ({ cmd, messageId }) => {
        if (cmd === 'connack')
          socket.write(generate({ cmd: 'subscribe', messageId: 1, subscriptions }));
        if (cmd === 'suback') resolve(new Gateway(home, socket));
        if (cmd === 'publish' && messageId) socket.write(generate({ cmd: 'puback', messageId }));
      });
    });
  }

  get isConnected(): boolean {
    return this.socket.writable;
  }

  /** One write for each message, as separate devices would make. */
  sendRanging(path: string, payload: Buffer): void {
    const topic = this.prefix + path;
    const length = 2 + topic.length + payload.length;
    const header = length < 128 ? [length] : [(length & 0x7f) | 0x80, length >> 7];
    const packet = Buffer.allocUnsafe(1 + header.length + length);
    packet.set([PUBLISH_QOS_0, ...header, 0, topic.length]);
    packet.write(topic, 3 + header.length, 'latin1');
    packet.set(payload, packet.length - payload.length);
    this.socket.write(packet);
  }

  /** Sent once: a real watch would repeat it, which could hide a loss. */
  sendUrgent(path: string, body: object): void {
    this.lastMessageId = (this.lastMessageId % 0xffff) + 1;
    const message = { topic: this.prefix + path, payload: JSON.stringify(body) };
    const delivery = { qos: 1, messageId: this.lastMessageId, dup: false, retain: false } as const;
    this.socket.write(generate({ cmd: 'publish', ...message, ...delivery }));
  }

  close(): void {
    this.socket.destroy();
  }
}
