import { setTimeout as sleep } from 'node:timers/promises';
import type { Topic } from '@hearthwatch/events';
import { HOUR_MS } from '@hearthwatch/events';
import { InputError } from '@hearthwatch/validation';
import type { Admin, ITopicConfig } from 'kafkajs';
import type { KafkaOptions } from './client.js';

export const MAX_RECORD_BATCH_BYTES = 16 * 1024 * 1024;
const WAIT_FOR_LEADERS_MS = 60_000;

function configOf({ name, retention }: Topic, partitions: number, replicas: number): ITopicConfig {
  const config = {
    'max.message.bytes': MAX_RECORD_BATCH_BYTES,
    'min.insync.replicas': replicas >= 3 ? 2 : 1,
    // Only closed segments are deleted or compacted, and by default one stays open for a week.
    ...(retention === 'latest'
      ? { 'cleanup.policy': 'compact', 'segment.ms': 24 * HOUR_MS }
      : {
          'retention.ms': retention.hours * HOUR_MS,
          'segment.ms': Math.min(retention.hours, 24) * HOUR_MS,
        }),
  };
  return {
    topic: name,
    numPartitions: partitions,
    replicationFactor: replicas,
    configEntries: Object.entries(config).map(([key, value]) => ({ name: key, value: `${value}` })),
  };
}

async function partitionsOf(admin: Admin, names: string[]): Promise<number | undefined> {
  if (names.length === 0) return undefined;
  const { topics } = await admin.fetchTopicMetadata({ topics: names });
  const counts = new Set(topics.map(({ partitions }) => partitions.length));
  if (counts.size === 1) return [...counts][0];
  const list = topics.map(({ name, partitions }) => `${name} has ${partitions.length}`);
  throw new InputError(
    `Every Hearthwatch topic needs the same number of partitions, so that a home stays with one instance: ${list.join(', ')}.`,
  );
}

/** Creates the topics that are missing, and gives the number of partitions that they all have. */
export async function ensureTopics(
  admin: Admin,
  topics: readonly Topic[],
  options: KafkaOptions,
): Promise<number> {
  const present = new Set(await admin.listTopics());
  const names = topics.map(({ name }) => name);
  const existing = names.filter((name) => present.has(name));
  const partitions = (await partitionsOf(admin, existing)) ?? options.partitions;
  const missing = topics.filter(({ name }) => !present.has(name));
  if (missing.length === 0) return partitions;

  const replicas = options.replicas ?? Math.min(3, (await admin.describeCluster()).brokers.length);
  await admin.createTopics({
    topics: missing.map((topic) => configOf(topic, partitions, replicas)),
    waitForLeaders: false,
    timeout: 20_000,
  });
  // Another instance may have got there first.
  return (await partitionsOf(admin, names)) ?? partitions;
}

/** The end offset of each partition that is not empty. A new topic takes a moment to get leaders. */
export async function endsOf(admin: Admin, topic: string): Promise<Map<number, bigint>> {
  const deadlineMs = Date.now() + WAIT_FOR_LEADERS_MS;
  for (;;) {
    try {
      const filled = (await admin.fetchTopicOffsets(topic)).filter(({ low, high }) => low !== high);
      return new Map(filled.map(({ partition, high }) => [partition, BigInt(high)]));
    } catch (error) {
      if (Date.now() > deadlineMs) throw error;
      await sleep(250);
    }
  }
}

/** How many events of a topic a group has yet to commit. */
export async function lagOf(admin: Admin, groupId: string, topic: string): Promise<number> {
  const ends = await admin.fetchTopicOffsets(topic);
  const [committed] = await admin.fetchOffsets({ groupId, topics: [topic] });
  return ends.reduce((sum, { partition, low, high }) => {
    const offset = committed?.partitions.find((entry) => entry.partition === partition)?.offset;
    return sum + Math.max(0, Number(high) - Math.max(Number(low), Number(offset ?? low)));
  }, 0);
}
