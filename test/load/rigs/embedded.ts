import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { Child, COMMAND } from '@hearthwatch/cluster';
import { freePort } from '@hearthwatch/local-postgres';
import type { HomeLogin } from '@hearthwatch/mqtt-link';
import pLimit from 'p-limit';
import { callApi, type Rig } from './rig.js';

export async function postgresPid(dataFolder: string): Promise<number> {
  return parseInt(await readFile(path.join(dataFolder, 'postgres/postmaster.pid'), 'utf8'), 10);
}

/** `hearthwatch serve`. `env` is for profiling, as in NODE_OPTIONS. */
export async function startEmbedded(folder: string, env: Record<string, string>): Promise<Rig> {
  const [httpPort, mqttPort, token] = [await freePort(), await freePort(), randomUUID()];
  const data = path.join(folder, 'data');
  const ports = [`--http-port=${httpPort}`, `--mqtt-port=${mqttPort}`];
  const serve = new Child({
    program: process.execPath,
    args: [COMMAND, 'serve', '--data-dir', data, ...ports],
    options: { env: { ...env, PATH: process.env.PATH, HEARTHWATCH_ADMIN_TOKEN: token } },
    logFile: path.join(folder, 'serve.log'),
    port: httpPort,
  });
  await serve.start();
  const api = { apiUrl: `http://127.0.0.1:${httpPort}`, token };
  const makeLogin = async (home: string): Promise<HomeLogin> => {
    const response = await callApi(api, 'POST', `/v1/homes/${home}/credentials`, {});
    return { ...((await response.json()) as HomeLogin), home };
  };
  return {
    ...api,
    mqttPort,
    processes: async () => ({ serve: serve.pid ?? 0, postgres: await postgresPid(data) }),
    metrics: async () => (await callApi(api, 'GET', '/metrics')).text(),
    makeLogins: (homes) => pLimit(4).map(homes, makeLogin),
    restart: async () => {
      await serve.stop();
      await serve.start();
    },
    handOver: async (floor) => {
      await serve.stop();
      await floor.call('embedBroker', mqttPort);
    },
    close: async () => {
      await serve.stop();
    },
  };
}
