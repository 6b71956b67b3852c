// The floor's own process: a subscriber that only parses.
import { laneFilters } from '@hearthwatch/devices';
import { device, quickCodec } from '@hearthwatch/events';
import { connectToBroker, EmbeddedBroker, type BrokerAddress } from '@hearthwatch/mqtt-link';
import { answerCalls } from '../worker.js';

export interface Parsed {
  reports: number;
  /** Messages that came later than the bound after their planned time. */
  late: number;
}

const codec = quickCodec(device.ReportsSchema);
let parsed: Parsed = { reports: 0, late: 0 };
let lateAfterMs = Infinity;

function parse(topic: string, payload: Buffer): void {
  const value = topic.endsWith('/pb')
    ? codec.decode(payload).reports
    : (JSON.parse(payload.toString()) as { timeMs?: number });
  const reports = Array.isArray(value) ? value : [value];
  parsed.reports += reports.length;
  if (Date.now() - (reports[0]?.timeMs ?? 0) > lateAfterMs) parsed.late += reports.length;
}

/** As in `serve`, the subscriber is in the broker's process. */
async function embedBroker(port: number): Promise<void> {
  const broker = new EmbeddedBroker({
    host: '127.0.0.1',
    port,
    authenticate: (username) => Promise.resolve(username.replace('home-', '')),
  });
  await broker.listen({
    onUplink: ({ topic, payload }) => {
      parse(topic, payload as Buffer);
      return undefined;
    },
    onRefused: () => undefined,
  });
}

async function subscribe(address: BrokerAddress): Promise<void> {
  const client = connectToBroker(address, {}).on('message', parse);
  await new Promise((resolve) => client.once('connect', resolve));
  await client.subscribeAsync(laneFilters('ranging'));
}

const floor = {
  embedBroker,
  subscribe,
  begin: (boundMs: number): Promise<void> => {
    [parsed, lateAfterMs] = [{ reports: 0, late: 0 }, boundMs];
    return Promise.resolve();
  },
  read: (): Promise<Parsed> => Promise.resolve(parsed),
};
export type Floor = typeof floor;
answerCalls(floor);
