import { homePrefix } from '@hearthwatch/devices';
import type { AedesOptions, AuthenticateError, Client, PublishPacket } from 'aedes';
import type { UplinkListener } from '../ports.js';

/** Gives the home that a login belongs to, or nothing if it is wrong. */
export type Authenticate = (username: string, password: Buffer) => Promise<string | undefined>;

const SERVER_UNAVAILABLE = 3;
/** Aedes goes on reading a client whose messages wait, so this bounds memory during an outage. */
const MOST_WAITING_BYTES = 32 * 1024 * 1024;
const BYTES_PER_MESSAGE = 1024;
/** No login may subscribe here. */
const NOWHERE = 'discarded';
const COMMANDS = '/commands';

interface Session {
  readonly home: string;
  readonly prefix: string;
  waitingBytes: number;
}

/** The Aedes hooks that keep each login to its own home, and hold back a PUBACK until it is true. */
export class HomeGate {
  private readonly sessions = new WeakMap<Client, Session>();
  /** Those in which someone has subscribed to more than commands, as `record` does. */
  private readonly overheard = new Set<string>();
  private open = true;

  constructor(
    private readonly authenticate: Authenticate,
    private readonly listener: UplinkListener,
  ) {}

  homeOf(client: Client): string | undefined {
    return this.sessions.get(client)?.home;
  }

  /** Whether anyone but the listener may want what this client publishes. */
  isOverheard(client: Client): boolean {
    return this.overheard.size > 0 && this.overheard.has(this.homeOf(client) ?? '');
  }

  /** The wills that our own shutdown sets off say nothing about the devices. */
  shut(): void {
    this.open = false;
  }

  readonly hooks: AedesOptions = {
    authenticate: (client, username = '', password, done) => {
      this.authenticate(username, Buffer.from(password ?? '')).then(
        (home) => {
          if (home !== undefined) {
            this.sessions.set(client, { home, prefix: homePrefix(home), waitingBytes: 0 });
            // Or a client could take over the session of another home's client with the same id.
            client.id = `${home}:${client.id}`;
          }
          done(null, home !== undefined);
        },
        (cause: unknown) => {
          const error = new Error('The login could not be checked', { cause });
          Object.assign(error, { returnCode: SERVER_UNAVAILABLE });
          done(error as AuthenticateError, null);
        },
      );
    },

    authorizeSubscribe: (client, subscription, done) => {
      const home = this.homeOf(client);
      const allowed = home !== undefined && subscription.topic.startsWith(homePrefix(home));
      if (allowed && !subscription.topic.endsWith(COMMANDS)) this.overheard.add(home);
      done(null, allowed ? subscription : null);
    },

    // Aedes sends the PUBACK straight after this hook, so this is where a message is handled.
    authorizePublish: (client, packet, done) => {
      const session = client && this.sessions.get(client);
      if (session && this.open) this.admit(session, packet, done);
      else done(new Error('Not logged in, or the broker is closing'));
    },
  };

  private admit(session: Session, packet: PublishPacket, done: (error?: Error) => void): void {
    const { topic } = packet;
    packet.retain = false;
    const forbidden = whyForbidden(session, topic);
    if (forbidden !== undefined) {
      // Hanging up would make the client resend this for ever, ahead of its next SOS.
      this.listener.onRefused(session.home, topic, { code: 'forbidden-topic', reason: forbidden });
      packet.topic = NOWHERE;
      done();
      return;
    }
    if (session.waitingBytes > MOST_WAITING_BYTES) {
      done(new Error('Too many messages are waiting to be stored'));
      return;
    }

    const payload =
      typeof packet.payload === 'string' ? Buffer.from(packet.payload) : packet.payload;
    const handled = this.listener.onUplink({ topic, payload, retained: false });
    if (!handled) {
      done();
      return;
    }
    const bytes = payload.length + BYTES_PER_MESSAGE;
    session.waitingBytes += bytes;
    handled.then(
      () => {
        session.waitingBytes -= bytes;
        done();
      },
      (cause: unknown) => {
        done(new Error('The message could not be stored', { cause }));
      },
    );
  }
}

function whyForbidden({ prefix }: Session, topic: string): string | undefined {
  if (!topic.startsWith(prefix)) return `topic: this login may publish only under ${prefix}`;
  return topic.endsWith(COMMANDS) ? 'topic: only the server sends commands' : undefined;
}
