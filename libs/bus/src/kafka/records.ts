import { hash } from 'node:crypto';
import { encodeEvent, type HomeEvent, type Topic } from '@hearthwatch/events';
import type { Message } from 'kafkajs';

export interface OutgoingRecord extends Message {
  readonly topic: string;
  readonly value: Buffer;
}

/** A CloudEvent in binary mode: the event is the value, and its attributes are headers. */
export function toRecord(topic: Topic, event: HomeEvent, time: string): OutgoingRecord {
  const bytes = encodeEvent(topic, event);
  const value = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return {
    topic: topic.name,
    key: event.home,
    value,
    headers: {
      ce_specversion: '1.0',
      // From the content, so that a consumer can tell a repeat by its id.
      ce_id: hash('sha256', value).slice(0, 32),
      ce_source: `/${topic.name}`,
      ce_type: topic.schema.typeName,
      ce_subject: event.home,
      ce_time: time,
      'content-type': topic.encoding === 'json' ? 'application/json' : 'application/protobuf',
    },
  };
}
