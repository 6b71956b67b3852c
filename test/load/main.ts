// npm run bench. docs/performance.md describes it.
import { mkdtemp, rm } from 'node:fs/promises';
import { cpus, tmpdir, totalmem } from 'node:os';
import path from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { Bench } from './bench.js';
import { FORMATS } from './generator/payloads.js';
import { startCluster } from './rigs/cluster.js';
import { startEmbedded } from './rigs/embedded.js';
import { SCENARIOS, Scenarios, type Options } from './scenarios.js';

const RIGS = { embedded: startEmbedded, cluster: startCluster };

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text))
    throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

function someOf(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).default(choices);
}

const options = new Command('npm run bench --')
  .addOption(someOf('--on <ways...>', 'how to run the product', Object.keys(RIGS)))
  .addOption(someOf('--only <scenarios...>', 'what to measure', SCENARIOS))
  .addOption(someOf('--formats <formats...>', 'how homes send their ranging', FORMATS))
  .option('--homes <count>', 'simulated homes', count, 3000)
  .option('--seconds <count>', 'length of the steady load', count, 300)
  .option('--trial-seconds <count>', 'length of the shortest trials', count, 10)
  .option('--node-options <options>', "for the product's processes, to profile them", '')
  .parse()
  .opts<Options & { on: (keyof typeof RIGS)[]; nodeOptions: string }>();

// Child processes are reaped on exit, which a signal alone would skip.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

const memoryGb = Math.round(totalmem() / 2 ** 30);
console.log(
  `${cpus().length} × ${cpus()[0]?.model ?? ''}, ${memoryGb} GB, Node ${process.version}`,
);
for (const way of options.on) {
  console.log(`\n## ${way}`);
  const folder = await mkdtemp(path.join(tmpdir(), 'hearthwatch-bench-'));
  console.error(`Data and logs are in ${folder} until this part has ended well.`);
  const rig = await RIGS[way](folder, { NODE_OPTIONS: options.nodeOptions });
  try {
    const bench = await Bench.on(rig);
    await new Scenarios(bench, options).run().finally(() => bench.close());
  } finally {
    await rig.close();
  }
  await rm(folder, { recursive: true, force: true });
}
