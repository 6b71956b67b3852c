import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { freePort } from '@hearthwatch/local-postgres';
import { afterAll, beforeAll } from 'vitest';
import { Api } from './api.js';
import { Run, scratchFolder } from './command.js';

export const TEST_SETTINGS = { WEBHOOK_ALLOWED_NETWORKS: '127.0.0.1' };

/** A running Hearthwatch, seen from outside. */
export interface Deployment {
  readonly admin: Api;
  readonly mqttUrl: string;
  /** SIGKILL to every Hearthwatch process, then a new start on the same data. */
  crashAndRestart(): Promise<void>;
  metrics(): Promise<string>;
  log(): string;
  stop(): Promise<void>;
}

export async function startEmbedded(
  env: Record<string, string> = {},
): Promise<Deployment & { readonly dataDir: string }> {
  const token = randomUUID();
  const dataDir = scratchFolder();
  const [httpPort, mqttPort] = [await freePort(), await freePort()];
  const runs: Run[] = [];
  const start = async () => {
    const flags = ['--data-dir', dataDir, `--http-port=${httpPort}`, `--mqtt-port=${mqttPort}`];
    runs.unshift(
      new Run(['serve', ...flags], { HEARTHWATCH_ADMIN_TOKEN: token, ...TEST_SETTINGS, ...env }),
    );
    await runs[0]!.printed(/is running/);
  };
  await start();
  const admin = new Api(`http://127.0.0.1:${httpPort}`, token);
  return {
    admin,
    dataDir,
    mqttUrl: `mqtt://127.0.0.1:${mqttPort}`,
    crashAndRestart: () => runs[0]!.stop('SIGKILL').then(start),
    metrics: () => admin.get('/metrics'),
    log: () => runs.map((run) => run.stderr).join(''),
    stop: async () => {
      await runs[0]!.stop();
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}

let shared: (() => Deployment) | undefined;

/** Makes the test files that are imported after this use the caller's deployment. */
export function shareDeployment(deployment: () => Deployment) {
  shared = deployment;
}

/** One deployment for the tests of a file: an embedded one, unless another is shared. */
export function useDeployment(): () => Deployment {
  if (shared) return shared;
  let deployment: Deployment;
  beforeAll(async () => {
    deployment = await startEmbedded();
  });
  afterAll(() => deployment.stop());
  return () => deployment;
}
