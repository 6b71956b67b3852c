import type { Api } from '../../support/api.js';
import { childrenCpuUs } from './cpu.js';

const WARM_UP_REQUESTS = 3;

export interface Latency {
  /** In the last answer. */
  readonly items: number;
  readonly p50Ms: number;
  readonly p95Ms: number;
  /** The mean, of the server and Postgres together. */
  readonly cpuMs: number;
}

/** From sending each request, one at a time, to having its whole body. */
export async function latencyOf(
  { url, token = '' }: Api,
  requests: number,
  pathOf: (n: number) => string,
): Promise<Latency> {
  const timesMs: number[] = [];
  let [body, cpuBeforeUs] = ['', 0];
  for (let n = 0; n < WARM_UP_REQUESTS + requests; n++) {
    if (n === WARM_UP_REQUESTS) cpuBeforeUs = childrenCpuUs();
    const startMs = performance.now();
    const response = await fetch(url + pathOf(n), {
      headers: { authorization: `Bearer ${token}` },
    });
    body = await response.text();
    if (n >= WARM_UP_REQUESTS) timesMs.push(performance.now() - startMs);
    if (!response.ok) throw new Error(`GET ${pathOf(n)}: ${body}`);
  }
  const cpuMs = (childrenCpuUs() - cpuBeforeUs) / 1000 / requests;
  const { items } = JSON.parse(body) as { items: unknown[] };
  timesMs.sort((a, b) => a - b);
  const percentile = (share: number): number => timesMs[Math.ceil(share * requests) - 1] ?? NaN;
  return { items: items.length, p50Ms: percentile(0.5), p95Ms: percentile(0.95), cpuMs };
}
