import type { Refused } from '@hearthwatch/devices';
import type { Admitted } from '@hearthwatch/pipeline';
import { callsForHelp } from '@hearthwatch/rules';

const WINDOW_MS = 10_000;
const MOST_IN_A_WINDOW = 1000;
/** Messages stamped this far apart are a backlog, however fast they come, and are not counted. */
const APART_MS = WINDOW_MS / MOST_IN_A_WINDOW;

const FLOODING: Refused = {
  code: 'too-fast',
  reason: `rate: this device sends over ${MOST_IN_A_WINDOW} such messages in ${WINDOW_MS / 1000} s; the rest are dropped`,
};

/** Every SOS and every fall is counted apart, so only their repeats can be refused. */
function streamOf({ arrival: { topicName }, message }: Admitted): string {
  if (message.kind !== 'events') return topicName;
  const { type, id = '' } = message.body;
  return `${topicName}/${type}/${callsForHelp(type) ? id : ''}`;
}

/**
 * Refuses the urgent messages of a device that has run away. Each costs a write to Kafka and to
 * Postgres, so thousands a second would fill the broker's queues and push out other homes' own.
 */
export class FloodGuard {
  private readonly streams = new Map<string, { count: number; lastMs: number }>();
  private windowStartMs = -Infinity;

  check(admitted: Admitted): Refused | undefined {
    const { arrival, message } = admitted;
    if (Math.abs(arrival.receivedAtMs - this.windowStartMs) >= WINDOW_MS) {
      this.streams.clear();
      this.windowStartMs = arrival.receivedAtMs;
    }
    const key = streamOf(admitted);
    const stream = this.streams.get(key) ?? { count: 0, lastMs: NaN };
    this.streams.set(key, stream);
    const timeMs = (message.kind === 'reports' ? undefined : message.body.timeMs) ?? NaN;
    const isApart = Math.abs(timeMs - stream.lastMs) >= APART_MS;
    stream.lastMs = timeMs;
    return isApart || ++stream.count <= MOST_IN_A_WINDOW ? undefined : FLOODING;
  }
}
