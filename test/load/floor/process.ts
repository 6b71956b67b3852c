// The floor's own process: a subscriber that only parses.
import { laneFilters } from '@hearthwatch/devices';
import { device, quickCodec } from '@hearthwatch/events';
import { connectToBroker, EmbeddedBroker, type BrokerAddress } from '@hearthwatch/mqtt-link';
import { answerCalls } from '../worker.js';

export interface Parsed {
  reports: number;
  /** Of those planned from `fromMs` on, how many came within the bound and how many after. */
  prompt: number;
  late: number;
}

const codec = quickCodec(device.ReportsSchema);
let parsed: Parsed = { reports: 0, prompt: 0, late: 0 };
let timing = { fromMs: 0, boundMs: 0 };

function parse(topic: string, payload: Buffer): void {
  const value = topic.endsWith('/pb')
    ? codec.decode(payload).reports
    : (JSON.parse(payload.toString()) as { timeMs?: number });
  const reports = Array.isArray(value) ? value : [value];
  parsed.reports += reports.length;
  const plannedMs = reports[0]?.timeMs ?? 0;
  if (plannedMs < timing.fromMs) return;
  parsed[Date.now() - plannedMs < timing.boundMs ? 'prompt' : 'late'] += reports.length;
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
  begin: (given: typeof timing): Promise<void> => {
    [parsed, timing] = [{ reports: 0, prompt: 0, late: 0 }, given];
    return Promise.resolve();
  },
  read: (): Promise<Parsed> => Promise.resolve(parsed),
};
export type Floor = typeof floor;
answerCalls(floor);
