import path from 'node:path';
import { Database } from '@hearthwatch/database';
import { urlIfRunning } from '@hearthwatch/local-postgres';
import { Command, InvalidArgumentError } from 'commander';
import { startEmbedded } from '../../support/deployment.js';
import { measureStorage, type Sizes } from './storage.js';

function upTo(most: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (Number.isInteger(value) && value >= 1 && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
  };
}

const sizes = new Command('npm run bench:storage --')
  .description('measure the size, writing and reading of simulated history, on the built `serve`')
  .option('--positions <n>', 'positions to store, at least', upTo(1e9), 10_000_000)
  .option('--homes <n>', 'homes, each with one resident', upTo(50_000), 3000)
  .option('--alerts <n>', 'alerts', upTo(1e6), 100_000)
  .option('--hours <n>', 'how much of each day to simulate', upTo(24), 24)
  .option('--write-seconds <n>', 'seconds of live traffic, stored at full speed', upTo(86_400), 300)
  .option('--batch <n>', 'positions in a batch of that traffic', upTo(10_000), 300)
  .option('--requests <n>', 'requests of each kind', upTo(10_000), 60)
  .parse()
  .opts<Sizes>();

const deployment = await startEmbedded();
try {
  const url = await urlIfRunning(path.join(deployment.dataDir, 'postgres'));
  if (url === undefined) throw new Error(`Postgres is not running:\n${deployment.log()}`);
  const database = new Database(url);
  for await (const part of measureStorage({ admin: deployment.admin, database, sizes })) {
    console.log(`${part}\n`);
  }
  await database.$disconnect();
} finally {
  await deployment.stop();
}
