import { rmSync } from 'node:fs';
import { Cluster, type Instance, type ServiceName } from '@hearthwatch/cluster';
import { afterAll, beforeAll } from 'vitest';
import { Api } from './api.js';
import { scratchFolder } from './command.js';
import type { Deployment } from './deployment.js';

/** Real back ends for the tests of a file, with no services yet. */
export function useCluster(): () => Cluster {
  const folder = scratchFolder();
  let cluster: Cluster | undefined;
  beforeAll(async () => {
    cluster = await Cluster.start(folder, 'start-up');
  });
  // eslint-disable-next-line no-empty-pattern -- Vitest wants its fixtures destructured.
  afterAll(async ({}, suite) => {
    await cluster?.close();
    if (suite.result?.state === 'fail') console.error(`The cluster's logs are kept in ${folder}`);
    else rmSync(folder, { recursive: true, force: true });
  });
  return () => cluster!;
}

export const instancesOf = (cluster: Cluster, service: ServiceName) =>
  cluster.instances.filter(({ name }) => name === service);

export const probe = ({ opsUrl }: Instance, path: string) => new Api(opsUrl).send('GET', path);

export function asDeployment(cluster: Cluster): Deployment {
  return {
    get admin() {
      const history = instancesOf(cluster, 'history').find(({ child }) => child.isRunning);
      return new Api(history!.apiUrl, cluster.adminToken);
    },
    mqttUrl: cluster.backEnds.plain.MQTT_URL!,
    crashAndRestart: async () => {
      await Promise.all(cluster.instances.map(({ child }) => child.stop('SIGKILL')));
      await Promise.all(cluster.instances.map(({ child }) => child.start()));
    },
    metrics: async () => {
      const answers = await Promise.all(cluster.instances.map((one) => probe(one, '/metrics')));
      return answers.map(({ body }) => body).join('');
    },
    log: () => cluster.instances.map(({ child }) => child.log()).join(''),
    stop: () => cluster.removeServices(),
  };
}
