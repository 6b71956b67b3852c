import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BlinkJoiner } from '@hearthwatch/kits';
import envPaths from 'env-paths';
import { localAddress, serverAddress, type Address } from './addresses.js';
import type { BridgeFlags } from './bridge.command.js';
import { Forwarder } from './forwarding/forwarder.js';
import { Spool } from './forwarding/spool.js';
import { Intake, type Shared } from './intake.js';
import { printingOutlet, type Message, type Outlet } from './outlet.js';
import { OwnFormat } from './own-format.js';
import { readSettings, type Settings, type SourceSettings } from './settings.js';
import { brokerSource } from './sources/broker-source.js';
import { serialSource } from './sources/serial-source.js';
import type { Source } from './sources/source.js';
import { stdinSource } from './sources/stdin-source.js';
import { Tally, TALLY_EVERY_MS } from './tally.js';

async function openForwarder(
  settings: Settings,
  tally: Tally,
  onCommand: (command: Message) => void,
): Promise<Outlet> {
  const { home, spool: folder = envPaths('hearthwatch-bridge', { suffix: '' }).data } = settings;
  const address = await serverAddress(settings, process.env);
  // A folder for each home: the server would acknowledge another home's messages, and drop them.
  const spool = await Spool.open(path.join(folder, encodeURIComponent(home)));
  return new Forwarder({ home, address, spool, tally, onCommand });
}

function openSource(
  source: SourceSettings,
  shared: Shared,
  broker: { address: Address; takesOwn: boolean; isTrial: boolean } | undefined,
): Source | Promise<Source> {
  const { serial, baud: baudRate, wake } = source;
  const intake = new Intake(broker?.address.url ?? serial ?? 'standard input', source, shared);
  if (broker) return brokerSource({ ...broker, home: shared.home, source }, intake);
  return serial === undefined
    ? stdinSource(process.stdin, process.stdout, intake)
    : serialSource({ path: serial, baudRate, wake }, intake);
}

/** Never resolves while any source is a port or a broker. */
async function untilDelivered(
  sources: Source[],
  outlet: Outlet,
  signal: AbortSignal,
): Promise<void> {
  await Promise.all(sources.map(({ ended }) => ended ?? new Promise<void>(() => undefined)));
  while (!outlet.isDrained && !signal.aborted) await sleep(50);
}

export async function bridge(flags: BridgeFlags, signal: AbortSignal): Promise<void> {
  const stopped = once(signal, 'abort');
  const isTrial = flags.print === true;
  // Forwarding goes on when whatever was reading our output has gone. Printing has no reason to.
  process.stderr.on('error', () => undefined);
  const unread = new Promise((resolve) => process.stdout.on('error', resolve));

  const settings = await readSettings(flags);
  const { home } = settings;
  const addresses = await Promise.all(
    settings.sources.map(async (source) =>
      source.localBroker === undefined ? undefined : localAddress(source.localBroker, source),
    ),
  );
  const tally = new Tally((line) => process.stderr.write(`${line}\n`));
  const sources: Source[] = [];
  const outlet = isTrial
    ? printingOutlet(process.stdout)
    : await openForwarder(settings, tally, (command) => {
        for (const source of sources) source.relay?.(command);
      });
  const joiner = new BlinkJoiner(settings.joinMs);
  const shared = { home, outlet, tally, joiner, ownFormat: new OwnFormat(home) };
  const totals = setInterval(() => {
    tally.sayTotals('faults');
  }, TALLY_EVERY_MS);

  try {
    for (const [index, source] of settings.sources.entries()) {
      const address = addresses[index];
      const takesOwn = addresses.findIndex((other) => other?.url === address?.url) === index;
      sources.push(await openSource(source, shared, address && { address, takesOwn, isTrial }));
    }
    await Promise.race([
      stopped,
      untilDelivered(sources, outlet, signal),
      ...(isTrial ? [unread] : []),
    ]);
  } finally {
    clearInterval(totals);
    await Promise.all(sources.map((source) => source.close()));
    await outlet.close();
    tally.sayTotals('all');
  }
}
