import { createRequire } from 'node:module';
import type { ConnectionOptions } from 'node:tls';
import kafkajs, {
  type Kafka,
  type KafkaConfig,
  type RetryOptions,
  type SASLOptions,
} from 'kafkajs';

export const SASL_MECHANISMS = ['plain', 'scram-sha-256', 'scram-sha-512'] as const;

export interface KafkaOptions {
  readonly brokers: readonly string[];
  readonly tls?: ConnectionOptions;
  readonly sasl?: {
    readonly mechanism: (typeof SASL_MECHANISMS)[number];
    readonly username: string;
    readonly password: string;
  };
  /** For topics that do not exist yet. */
  readonly partitions: number;
  /** Three if left out, or as many brokers as there are. */
  readonly replicas?: number;
}

/** Short, because our own callers go on retrying. Spelt out, because NODE_ENV changes the defaults. */
export const RETRY: RetryOptions = {
  retries: 5,
  initialRetryTime: 100,
  maxRetryTime: 1000,
  factor: 0.2,
  multiplier: 2,
};

interface RequestQueue {
  pending: unknown[];
  scheduleCheckPendingRequests: (this: RequestQueue) => void;
}

let patched = false;

/** kafkajs 2.2.4 re-arms a 1 ms timer for ever on each idle connection, burning a tenth of a core. */
function stopIdleTimer(): void {
  if (patched) return;
  patched = true;
  const { prototype } = createRequire(import.meta.url)('kafkajs/src/network/requestQueue') as {
    prototype: RequestQueue;
  };
  const schedule = prototype.scheduleCheckPendingRequests;
  prototype.scheduleCheckPendingRequests = function (): void {
    if (this.pending.length > 0) schedule.call(this);
  };
}

export function createClient(
  { brokers, tls, sasl }: KafkaOptions,
  overrides: Partial<KafkaConfig> = {},
): Kafka {
  stopIdleTimer();
  return new kafkajs.Kafka({
    clientId: 'hearthwatch',
    brokers: [...brokers],
    ssl: tls,
    sasl: sasl as SASLOptions | undefined,
    connectionTimeout: 5000,
    requestTimeout: 25_000,
    retry: RETRY,
    // Every failure reaches us as an error or an event, and is logged there.
    logLevel: kafkajs.logLevel.NOTHING,
    ...overrides,
  });
}
