import kafkajs, { type Kafka, type Producer } from 'kafkajs';
import { Batcher } from '../batcher.js';
import { RETRY } from './client.js';
import type { OutgoingRecord } from './records.js';
import { MAX_RECORD_BATCH_BYTES } from './topic-admin.js';

const FULL_BATCH = 5000;
const FULL_REQUEST_BYTES = MAX_RECORD_BATCH_BYTES / 4;
const HEADER_BYTES = 400;
const ALL_REPLICAS = -1;

const PAUSE_MS = 100;
const BACKLOG_RECORDS = 500;

/** Each request costs every consumer a fetch and a write. One home alone, or a backlog, never waits. */
function pauseMsAfter(records: readonly OutgoingRecord[]): number {
  const isShared = records.some(({ key }) => key !== records[0]?.key);
  return isShared && records.length < BACKLOG_RECORDS ? PAUSE_MS : 0;
}

/** A producer with one request outstanding: kafkajs has no linger, and its retries can reorder. */
export class Sender {
  private readonly producer: Producer;
  private readonly batcher: Batcher<OutgoingRecord>;
  private connected = false;

  /** A paced one gathers a steady trickle from many homes into fewer requests. */
  constructor(kafka: Kafka, { isPaced = false } = {}) {
    const pause = isPaced ? pauseMsAfter : undefined;
    this.batcher = new Batcher((all) => this.sendAll(all), FULL_BATCH, pause);
    this.producer = kafka.producer({
      createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
      allowAutoTopicCreation: false,
      retry: RETRY,
    });
  }

  send(records: readonly OutgoingRecord[]): Promise<void> {
    return this.batcher.add(records);
  }

  async close(): Promise<void> {
    await this.batcher.settled();
    await this.producer.disconnect();
  }

  private async sendAll(records: OutgoingRecord[]): Promise<void> {
    let request = new Map<string, OutgoingRecord[]>();
    let bytes = 0;
    for (const record of records) {
      if (bytes > FULL_REQUEST_BYTES) {
        await this.request(request);
        [request, bytes] = [new Map<string, OutgoingRecord[]>(), 0];
      }
      if (!request.get(record.topic)?.push(record)) request.set(record.topic, [record]);
      bytes += record.value.length + HEADER_BYTES;
    }
    await this.request(request);
  }

  private async request(byTopic: Map<string, OutgoingRecord[]>): Promise<void> {
    const topicMessages = Array.from(byTopic, ([topic, messages]) => ({ topic, messages }));
    try {
      if (!this.connected) await this.producer.connect();
      this.connected = true;
      await this.producer.sendBatch({ topicMessages, acks: ALL_REPLICAS, timeout: 10_000 });
    } catch (cause) {
      // Whatever kafkajs threw, even a TypeError of its own, the events are not to blame.
      throw new Error(`Kafka did not take the events: ${String(cause)}`, { cause });
    }
  }
}
