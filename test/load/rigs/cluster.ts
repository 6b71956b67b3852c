import { randomUUID } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { Child, Cluster } from '@hearthwatch/cluster';
import { mqttUsername } from '@hearthwatch/database';
import { clientEntry, homeRole, type HomeLogin } from '@hearthwatch/mqtt-link';
import { postgresPid } from './embedded.js';
import type { Rig } from './rig.js';

/** Straight into its file: Mosquitto rewrites all of that for each login made through the API. */
async function addLogins(cluster: Cluster, homes: readonly string[]): Promise<HomeLogin[]> {
  const { mosquitto } = cluster.backEnds.parts;
  const file = path.join(cluster.folder, 'mosquitto/dynamic-security.json');
  await mosquitto.stop();
  const security = JSON.parse(await readFile(file, 'utf8')) as Record<
    'clients' | 'roles',
    object[]
  >;
  const logins = homes.map((home) => {
    const login = { home, username: mqttUsername(home), password: randomUUID() };
    const role = homeRole(login.username, home);
    security.roles.push(role);
    security.clients.push(clientEntry(login, role));
    return login;
  });
  await writeFile(file, JSON.stringify(security));
  await mosquitto.start();
  return logins;
}

/** One instance of each service, on Kafka, Mosquitto, Redis and Postgres. */
export async function startCluster(folder: string, env: Record<string, string>): Promise<Rig> {
  const cluster = await Cluster.start(folder);
  const history = await cluster.addServices(env).catch(async (error: unknown) => {
    await cluster.close();
    throw error;
  });
  const { instances, backEnds } = cluster;
  const { MQTT_URL: url = '', MQTT_USERNAME: username, MQTT_PASSWORD: password } = backEnds.plain;
  return {
    apiUrl: history.apiUrl,
    token: cluster.adminToken,
    mqttPort: Number(new URL(url).port),
    processes: async () => {
      const parts = [
        ...instances.map(({ name, child }) => [name, child] as const),
        ...Object.entries(backEnds.parts),
      ];
      const pids = parts.flatMap(([name, part]) =>
        part instanceof Child ? [[name, part.pid ?? 0] as const] : [],
      );
      return { ...Object.fromEntries(pids), postgres: await postgresPid(folder) };
    },
    metrics: async () => {
      const texts = instances.map(async ({ opsUrl }) => (await fetch(`${opsUrl}/metrics`)).text());
      return (await Promise.all(texts)).join('');
    },
    makeLogins: (homes) => addLogins(cluster, homes),
    restart: async () => {
      await Promise.all(instances.map(({ child }) => child.stop()));
      await Promise.all(instances.map(({ child }) => child.start()));
    },
    handOver: async (floor) => {
      await cluster.removeServices();
      await backEnds.parts.kafka.stop('SIGKILL');
      await floor.call('subscribe', { url, username, password });
    },
    close: () => cluster.close(),
  };
}
