import { once } from 'node:events';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { tooLarge } from '@hearthwatch/devices';
import { Aedes, type Client, type PublishPacket } from 'aedes';
import { DeviceLink, type BrokerLogins, type HomeLogin, type UplinkListener } from '../ports.js';
import { HomeGate, type Authenticate } from './home-gate.js';
import { PacketMeter } from './packet-meter.js';

/** Up to this, a payload over the limit is refused alone; beyond it, the connection is cut. */
const LONGEST_PACKET_BYTES = 16 * 1024 * 1024;
const LONGEST_PACKET_BEFORE_LOGIN_BYTES = 64 * 1024;

export interface EmbeddedBrokerOptions {
  readonly host: string;
  /** 0 picks a free one. */
  readonly port: number;
  readonly authenticate: Authenticate;
}

/** An MQTT 3.1.1 broker in this process. It keeps no retained messages, and nothing on disk. */
export class EmbeddedBroker extends DeviceLink implements BrokerLogins {
  private readonly clients = new Map<Socket, Client>();
  private running: { aedes: Aedes; gate: HomeGate; server: Server } | undefined;

  constructor(private readonly options: EmbeddedBrokerOptions) {
    super();
  }

  get port(): number {
    const address = this.running?.server.address() as AddressInfo | null | undefined;
    return address?.port ?? this.options.port;
  }

  async listen(listener: UplinkListener): Promise<void> {
    const gate = new HomeGate(this.options.authenticate, listener);
    // Deliveries in flight are limited and shared, so a frozen subscriber has to go quickly.
    const aedes = await Aedes.createBroker({
      ...gate.hooks,
      concurrency: 10_000,
      drainTimeout: 5000,
    });
    routeOnlyIfOverheard(aedes, gate);
    const server = createServer({ noDelay: true }, (socket) => {
      const client = aedes.handle(socket);
      this.clients.set(socket, client);
      socket.once('close', () => this.clients.delete(socket));
      limitPackets(socket, () => gate.homeOf(client), listener);
    });
    this.running = { aedes, gate, server };
    await once(server.listen(this.options.port, this.options.host), 'listening');
  }

  isListening(): boolean {
    return this.running?.server.listening ?? false;
  }

  send(topic: string, payload: string): void {
    const packet = { cmd: 'publish', topic, payload, qos: 1, dup: false, retain: false } as const;
    this.running?.aedes.publish(packet, () => undefined);
  }

  /** Passwords are checked by `authenticate`, so all that is left is to end the old connections. */
  replace(login: HomeLogin): Promise<void> {
    return this.revoke(login);
  }

  revoke({ home }: Pick<HomeLogin, 'home'>): Promise<void> {
    for (const [socket, client] of this.clients) {
      if (this.running?.gate.homeOf(client) === home) socket.destroy();
    }
    return Promise.resolve();
  }

  async close(): Promise<void> {
    if (!this.running) return;
    const { aedes, server, gate } = this.running;
    this.running = undefined;
    gate.shut();
    server.close();
    await new Promise<void>((resolve) => {
      aedes.close(resolve);
    });
    for (const socket of this.clients.keys()) socket.destroy();
  }
}

type Publish = (packet: PublishPacket, client: Client | Done | null, done?: Done) => void;
type Done = (error?: Error) => void;

/** The gate has handed a device's message over already, and a search for subscribers is dear. */
function routeOnlyIfOverheard(aedes: Aedes, gate: HomeGate): void {
  const route = aedes.publish.bind(aedes) as Publish;
  const publish: Publish = (packet, client, done) => {
    const isFromDevice = typeof client === 'object' && client !== null;
    if (isFromDevice && !gate.isOverheard(client)) done?.();
    else route(packet, client, done);
  };
  aedes.publish = publish;
}

function limitPackets(
  socket: Socket,
  homeOf: () => string | undefined,
  listener: UplinkListener,
): void {
  const meter = new PacketMeter();
  // Aedes pulls with read(), so this sees each chunk without setting the stream flowing.
  socket.on('data', (chunk: Buffer) => {
    const bytes = meter.longestIn(chunk);
    if (bytes <= LONGEST_PACKET_BEFORE_LOGIN_BYTES) return;
    const home = homeOf();
    if (home !== undefined && bytes <= LONGEST_PACKET_BYTES) return;
    if (home !== undefined) listener.onRefused(home, '', tooLarge(bytes));
    socket.destroy();
  });
}
