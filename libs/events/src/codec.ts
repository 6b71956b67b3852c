import { fromBinary, fromJsonString, toBinary, toJsonString } from '@bufbuild/protobuf';
import { quickCodec, type Codec } from './quick-codec.js';
import { BULK_TOPICS, type HomeEvent, type Topic } from './topics.js';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true });
const quickCodecs = new Map<Topic, Codec<unknown>>(
  Array.from(BULK_TOPICS, (topic) => [topic, quickCodec(topic.schema)]),
);

export function encodeEvent<T extends HomeEvent>(topic: Topic<T>, event: T): Uint8Array {
  const { schema, encoding } = topic;
  return encoding === 'json'
    ? encoder.encode(toJsonString(schema, event, { alwaysEmitImplicit: true }))
    : (quickCodecs.get(topic)?.encode(event) ?? toBinary(schema, event));
}

/** Fields that a newer release added are passed over, so that releases can run side by side. */
export function decodeEvent<T extends HomeEvent>(topic: Topic<T>, bytes: Uint8Array): T {
  const event =
    topic.encoding === 'json'
      ? fromJsonString(topic.schema, decoder.decode(bytes), { ignoreUnknownFields: true })
      : (quickCodecs.get(topic)?.decode(bytes) ?? fromBinary(topic.schema, bytes));
  return event as T;
}
