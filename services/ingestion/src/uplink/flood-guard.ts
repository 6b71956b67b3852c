import { believedTimeMs, type Refused } from '@hearthwatch/devices';
import type { Admitted } from '@hearthwatch/pipeline';
import { callsForHelp } from '@hearthwatch/rules';

/** Of messages that may be a backlog: 14 hours of one a second. */
const ALLOWANCE = 50_000;
/** What a message costs when it cannot be a backlog. */
const SURE_FLOOD_COST = 50;
const [REGAINED, REGAINED_EVERY_MS] = [1000, 10_000];
/** Messages stamped this far apart cost nothing, however fast they come. */
const APART_MS = 10;

const FLOODING: Refused = {
  code: 'too-fast',
  reason: 'rate: this device sends over 100 such messages a second; most are dropped',
};

interface Stream {
  spent: number;
  lastMs: number;
}

/** Every SOS and every fall is a stream of its own, so only their repeats can be refused. */
function callIdOf({ message }: Admitted): string | undefined {
  if (message.kind !== 'events' || !callsForHelp(message.body.type)) return undefined;
  return message.body.id ?? '';
}

function keyOf(admitted: Admitted): string {
  const { arrival, message } = admitted;
  const type = message.kind === 'events' ? message.body.type : '';
  return `${arrival.topicName}/${type}/${callIdOf(admitted) ?? ''}`;
}

/** NaN unless the device gave a time that can be believed. */
function stampOf({ arrival, message }: Admitted): number {
  const timeMs = (message.kind === 'reports' ? undefined : message.body.timeMs) ?? NaN;
  return believedTimeMs(timeMs, arrival.receivedAtMs) === Math.round(timeMs) ? timeMs : NaN;
}

/** A clock that is missing, wrong or stuck leaves it open whether a rush is a backlog. */
function costOf(admitted: Admitted, gapMs: number): number {
  if (callIdOf(admitted)) return SURE_FLOOD_COST;
  if (gapMs >= APART_MS) return 0;
  return gapMs > 0 ? SURE_FLOOD_COST : 1;
}

/**
 * Refuses the urgent messages of a device that has run away. Each costs a write to Kafka and to
 * Postgres, so thousands a second would fill the broker's queues and push out other homes' own.
 */
export class FloodGuard {
  private readonly streams = new Map<string, Stream>();
  private regainedAtMs = -Infinity;

  /** Either stores the message or says why not. One that fails will come again, and costs nothing. */
  async pass(admitted: Admitted, store: () => Promise<void>): Promise<Refused | undefined> {
    this.regain(admitted.arrival.receivedAtMs);
    const key = keyOf(admitted);
    const stream = this.streams.get(key) ?? { spent: 0, lastMs: NaN };
    this.streams.set(key, stream);
    const timeMs = stampOf(admitted);
    const cost = costOf(admitted, Math.abs(timeMs - stream.lastMs));
    stream.lastMs = timeMs;
    if (stream.spent + cost > ALLOWANCE) return FLOODING;
    stream.spent += cost;
    try {
      await store();
    } catch (error) {
      stream.spent -= cost;
      throw error;
    }
    return undefined;
  }

  private regain(nowMs: number): void {
    const turns = Math.floor(Math.abs(nowMs - this.regainedAtMs) / REGAINED_EVERY_MS);
    if (turns === 0) return;
    this.regainedAtMs = nowMs;
    for (const [key, stream] of this.streams) {
      stream.spent -= turns * REGAINED;
      if (stream.spent <= 0) this.streams.delete(key);
    }
  }
}
