import type { KafkaOptions } from '@hearthwatch/bus';
import { ALL_TOPICS } from '@hearthwatch/events';
import kafkajs, { type Admin } from 'kafkajs';
import { counted, fix, ok, warn, type Verdict } from './verdict.js';

async function* missingVerdicts(
  admin: Admin,
  names: string[],
  { replicas, partitions }: KafkaOptions,
  brokers: number,
): AsyncIterable<Verdict> {
  const replicationFactor = replicas ?? Math.min(3, brokers);
  if (replicationFactor > brokers) {
    yield fix(
      `KAFKA_REPLICAS is ${replicationFactor}, with only ${counted(brokers, 'broker')}`,
      'Lower it, or add brokers.',
    );
    return;
  }
  // Kafka says whether it would allow this, and creates nothing.
  await admin.createTopics({
    topics: names.map((topic) => ({ topic, numPartitions: partitions, replicationFactor })),
    validateOnly: true,
    waitForLeaders: false,
  });
  yield ok(`${counted(names.length, 'topic')} will be created at the next start`);
}

async function* partitionVerdicts(admin: Admin, names: string[]): AsyncIterable<Verdict> {
  const { topics } = await admin.fetchTopicMetadata({ topics: names });
  const counts = topics.map(({ partitions }) => partitions.length).sort((a, b) => a - b);
  const usual = counts[counts.length >> 1] ?? 0;
  const odd = topics
    .filter(({ partitions }) => partitions.length !== usual)
    .map(({ name, partitions }) => `${name} has ${partitions.length}`);
  yield odd.length === 0
    ? ok(`${counted(names.length, 'topic')} of ${counted(usual, 'partition')}`)
    : fix(
        `Most topics have ${counted(usual, 'partition')}, but ${odd.join(', ')}`,
        'Stop Hearthwatch and give them all the same number, so that a home stays with one instance.',
      );

  const all = topics.flatMap(({ partitions }) => partitions);
  const leaderless = all.filter(({ leader }) => leader < 0).length;
  const lagging = all.filter(({ isr, replicas }) => isr.length < replicas.length).length;
  const bringBack = 'Bring back the brokers that are down.';
  if (leaderless > 0) yield fix(`No leader for ${counted(leaderless, 'partition')}`, bringBack);
  if (lagging > 0) yield warn(`Replicas lag in ${counted(lagging, 'partition')}`, bringBack);
  if (all.some(({ replicas }) => replicas.length === 1)) {
    yield warn(
      'Events are kept on one broker only, where a power cut can lose the latest',
      'For real homes, run three brokers and keep three replicas.',
    );
  }
}

/** A topic made by hand, or by a consumer's first request, gets Kafka's default of deleting. */
async function* compactionVerdicts(admin: Admin, present: string[]): AsyncIterable<Verdict> {
  for (const { name, retention } of ALL_TOPICS) {
    if (retention !== 'latest' || !present.includes(name)) continue;
    const type = kafkajs.ConfigResourceTypes.TOPIC;
    const { resources } = await admin.describeConfigs({
      resources: [{ type, name, configNames: ['cleanup.policy'] }],
      includeSynonyms: false,
    });
    if (resources[0]?.configEntries[0]?.configValue === 'compact') continue;
    yield fix(`${name} deletes old events, and so forgets`, 'Set its cleanup.policy to compact.');
  }
}

export async function* topicVerdicts(
  admin: Admin,
  options: KafkaOptions,
  brokers: number,
): AsyncIterable<Verdict> {
  const listed = await admin.listTopics();
  const names = ALL_TOPICS.map(({ name }) => name);
  const present = names.filter((name) => listed.includes(name));
  const missing = names.filter((name) => !listed.includes(name));
  if (present.length > 0) yield* partitionVerdicts(admin, present);
  if (missing.length > 0) yield* missingVerdicts(admin, missing, options, brokers);
  yield* compactionVerdicts(admin, present);
}
