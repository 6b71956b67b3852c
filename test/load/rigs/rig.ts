import type { HomeLogin } from '@hearthwatch/mqtt-link';
import type { Floor } from '../floor/process.js';
import type { Worker } from '../worker.js';

/** One way of running the built product, as the benchmark sees it. */
export interface Rig {
  readonly apiUrl: string;
  readonly token: string;
  readonly mqttPort: number;
  /** Process ids by name. */
  processes(): Promise<Record<string, number>>;
  /** The Prometheus text of every process. */
  metrics(): Promise<string>;
  makeLogins(homes: readonly string[]): Promise<HomeLogin[]>;
  /** Stops Hearthwatch's own processes and starts them again. */
  restart(): Promise<void>;
  /** Stops them, and has the floor take their place behind the same broker. */
  handOver(floor: Worker<Floor>): Promise<void>;
  close(): Promise<void>;
}

export async function callApi(
  { apiUrl, token }: Pick<Rig, 'apiUrl' | 'token'>,
  method: 'GET' | 'POST' | 'PUT',
  path: string,
  body?: object,
): Promise<Response> {
  const response = await fetch(apiUrl + path, {
    method,
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
  return response;
}
