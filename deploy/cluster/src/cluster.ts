import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { freePort } from '@hearthwatch/local-postgres';
import { SERVICES, type Service } from '@hearthwatch/service-kit/services';
import { NODE_FLAGS, type Tuning } from './back-end.js';
import { prepareBackEnds, type BackEnds, type Environment } from './back-ends.js';
import { Child } from './child.js';
import { COMMAND } from './command.js';

export { SERVICES, type Service as ServiceName };

export interface Instance {
  readonly name: Service;
  readonly child: Child;
  /** Probes and metrics. */
  readonly opsUrl: string;
  /** Only history listens there. */
  readonly apiUrl: string;
}

/** The topology of docker-compose.yml, as processes on this machine. */
export class Cluster {
  readonly instances: Instance[] = [];
  readonly adminToken = randomBytes(24).toString('hex');
  private made = 0;

  private constructor(
    readonly folder: string,
    readonly backEnds: BackEnds,
    private readonly nodeFlags: readonly string[],
  ) {}

  /** Starts the back ends, in an empty folder. */
  static async start(folder: string, tuning: Tuning = 'throughput'): Promise<Cluster> {
    const cluster = new Cluster(folder, await prepareBackEnds(folder, tuning), NODE_FLAGS[tuning]);
    try {
      await settleAll(Object.values(cluster.backEnds.parts).map((part) => part.start()));
    } catch (error) {
      await cluster.close();
      throw error;
    }
    return cluster;
  }

  /** One instance of each service. Gives history's. */
  async addServices(settings: Environment = {}): Promise<Instance> {
    const history = this.add('history', settings);
    const rest = SERVICES.filter((name) => name !== 'history');
    await settleAll([history, ...rest.map((name) => this.add(name, settings))]);
    return history;
  }

  async add(name: Service, settings: Environment = {}): Promise<Instance> {
    const [opsPort, httpPort] = [await freePort(), await freePort()];
    const env = { ...this.backEnds.plain, HEARTHWATCH_ADMIN_TOKEN: this.adminToken, ...settings };
    const child = new Child({
      program: process.execPath,
      args: [
        ...this.nodeFlags,
        COMMAND,
        'service',
        name,
        `--ops-port=${opsPort}`,
        `--http-port=${httpPort}`,
      ],
      options: { env },
      logFile: path.join(this.folder, `${name}-${++this.made}.log`),
      port: opsPort,
    });
    const urls = { opsUrl: `http://127.0.0.1:${opsPort}`, apiUrl: `http://127.0.0.1:${httpPort}` };
    const instance = { name, child, ...urls };
    this.instances.push(instance);
    await child.start();
    return instance;
  }

  /** Gives its exit code. */
  remove(instance: Instance, signal?: NodeJS.Signals): Promise<number | null> {
    this.instances.splice(this.instances.indexOf(instance), 1);
    return instance.child.stop(signal);
  }

  async removeServices(signal?: NodeJS.Signals): Promise<void> {
    await Promise.all([...this.instances].map((instance) => this.remove(instance, signal)));
  }

  async close(): Promise<void> {
    await this.removeServices();
    const { kafka, ...others } = this.backEnds.parts;
    // Its data goes with the folder, so there is no point in waiting for a tidy stop.
    await Promise.all([kafka.stop('SIGKILL'), ...Object.values(others).map((part) => part.stop())]);
  }
}

/** Unlike Promise.all, it fails only when nothing is still starting. */
async function settleAll(work: Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(work);
  await Promise.all(work);
}
