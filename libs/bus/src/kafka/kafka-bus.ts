import { ALL_TOPICS, BULK_TOPICS, topics, type HomeEvent, type Topic } from '@hearthwatch/events';
import type { Admin } from 'kafkajs';
import { Bus, type Assignment, type Consumer, type Lag, type Subscription } from '../bus.js';
import type { DeliveryPolicy } from '../delivery.js';
import { createClient, RETRY, type KafkaOptions } from './client.js';
import { Follower } from './follower.js';
import { GroupMember, type MemberContext } from './group-member.js';
import { homePartitioner } from './partitioning.js';
import { toRecord } from './records.js';
import { Sender } from './sender.js';
import type { SupervisedConsumer } from './supervised-consumer.js';
import { endsOf, ensureTopics, lagOf } from './topic-admin.js';

export { SASL_MECHANISMS, type KafkaOptions } from './client.js';

const NO_SHARE: Assignment = { generation: -1, current: false, owns: () => false };

const READINGS: ReadonlySet<Topic> = new Set([
  topics.anchorHeartbeats,
  topics.vitals,
  topics.watchReadings,
]);

export class KafkaBus extends Bus {
  private readonly context: MemberContext;
  /** Apart, so that an SOS never waits behind ranging or readings. */
  private readonly senders: Readonly<Record<'bulk' | 'readings' | 'urgent', Sender>>;
  private readonly members = new Map<string, GroupMember>();
  private readonly followers = new Set<SupervisedConsumer>();
  private readonly partitionOf: (home: string) => number;
  private closed = false;

  private constructor(
    context: Omit<MemberContext, 'bus'>,
    private readonly admin: Admin,
  ) {
    super();
    this.context = { ...context, bus: this };
    this.partitionOf = homePartitioner(context.partitions);
    this.senders = {
      bulk: new Sender(context.kafka),
      readings: new Sender(context.kafka, { isPaced: true }),
      urgent: new Sender(context.kafka),
    };
  }

  /** Connects, and creates the topics that are missing. */
  static async connect(options: KafkaOptions, policy: DeliveryPolicy): Promise<KafkaBus> {
    const kafka = createClient(options);
    const admin = kafka.admin({ retry: { ...RETRY, retries: 2 } });
    try {
      await admin.connect();
      const partitions = await ensureTopics(admin, ALL_TOPICS, options);
      return new KafkaBus({ kafka, policy, partitions }, admin);
    } catch (error) {
      await admin.disconnect();
      throw error;
    }
  }

  async publish<T extends HomeEvent>(topic: Topic<T>, events: readonly T[]): Promise<void> {
    if (this.closed) throw new Error('The bus is closed');
    if (events.length === 0) return;
    const time = new Date().toISOString();
    const records = events.map((event) => ({
      ...toRecord(topic, event, time),
      partition: this.partitionOf(event.home),
    }));
    const { bulk, readings, urgent } = this.senders;
    await (BULK_TOPICS.has(topic) ? bulk : READINGS.has(topic) ? readings : urgent).send(records);
  }

  /** Joining goes on in the background: a new group starts at the oldest event, so none is missed. */
  subscribe(consumer: Consumer): Promise<Subscription> {
    const { group } = consumer;
    if (this.members.has(group)) throw new Error(`The group ${group} has a member already`);
    const member = new GroupMember(this.context, consumer);
    this.members.set(group, member);
    return Promise.resolve({
      close: async () => {
        if (this.members.delete(group)) await member.close();
      },
    });
  }

  async follow<T extends HomeEvent>(
    topic: Topic<T>,
    onEvent: (event: T) => void,
  ): Promise<Subscription> {
    const ends = await endsOf(this.admin, topic.name);
    const listener = onEvent as (event: HomeEvent) => void;
    const { supervised, caughtUp } = new Follower(this.context, topic, listener, ends);
    this.followers.add(supervised);
    await caughtUp;
    return {
      close: async () => {
        if (this.followers.delete(supervised)) await supervised.close();
      },
    };
  }

  assignment(group: string): Assignment {
    return this.members.get(group)?.assignment ?? NO_SHARE;
  }

  isReachable(): Promise<boolean> {
    return this.admin.describeCluster().then(
      () => true,
      () => false,
    );
  }

  isConsuming(): boolean {
    const members = Array.from(this.members.values(), ({ supervised }) => supervised);
    return ![...members, ...this.followers].some(({ isDead }) => isDead);
  }

  async lag(): Promise<Lag[]> {
    const lags: Lag[] = [];
    for (const [group, { groupId, feeds }] of this.members) {
      for (const topic of feeds.keys()) {
        lags.push({ group, topic, events: await lagOf(this.admin, groupId, topic) });
      }
    }
    return lags;
  }

  async close(): Promise<void> {
    const consumers = [...this.members.values(), ...this.followers];
    this.members.clear();
    this.followers.clear();
    await Promise.all(consumers.map((consumer) => consumer.close()));
    this.closed = true;
    await Promise.all(Object.values(this.senders).map((sender) => sender.close()));
    await this.admin.disconnect();
  }
}
