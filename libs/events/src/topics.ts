import type { DescMessage, Message } from '@bufbuild/protobuf';
import type { GenMessage } from '@bufbuild/protobuf/codegenv2';
import * as internal from './generated/hearthwatch/events/v1/internal_pb.js';
import * as outside from './generated/hearthwatch/events/v1/public_pb.js';
import * as responding from './generated/hearthwatch/events/v1/responding_pb.js';

/** Every event belongs to a home, which is its key: events of one home stay in order. */
export type HomeEvent = Message & { readonly home: string };

export interface Topic<T extends HomeEvent = HomeEvent> {
  readonly name: string;
  readonly schema: DescMessage;
  /** Never set: it ties the topic to the type of its events. */
  readonly eventType?: T;
  readonly encoding: 'json' | 'binary';
  /** `latest` keeps the last event of each home for ever. */
  readonly retention: 'latest' | { readonly hours: number };
}

function topic<T extends HomeEvent>(
  name: string,
  schema: GenMessage<T>,
  encoding: Topic['encoding'],
  retention: Topic['retention'],
): Topic<T> {
  return { name: `hearthwatch.${name}.v1`, schema, encoding, retention };
}

const WEEK = { hours: 7 * 24 };
const DAY = { hours: 24 };
const HOUR = { hours: 1 };

export const topics = {
  homes: topic('homes', internal.HomeConfigSchema, 'binary', 'latest'),
  ranging: topic('ranging', internal.RangingSchema, 'binary', HOUR),
  watchEvents: topic('watch-events', internal.WatchEventSchema, 'binary', WEEK),
  watchReadings: topic('watch-readings', internal.WatchReadingSchema, 'binary', WEEK),
  anchorHeartbeats: topic('anchor-heartbeats', internal.AnchorHeartbeatSchema, 'binary', DAY),
  heard: topic('heard', internal.HeardSchema, 'binary', HOUR),
  vitals: topic('vitals', outside.VitalsSchema, 'json', WEEK),
  positions: topic('positions', outside.PositionSchema, 'binary', DAY),
  presence: topic('presence', outside.PresenceSchema, 'json', WEEK),
  findings: topic('findings', internal.FindingSchema, 'binary', WEEK),
  calls: topic('calls', internal.FindingSchema, 'binary', WEEK),
  alerts: topic('alerts', outside.AlertSchema, 'json', WEEK),
  notifications: topic('notifications', responding.NotificationSchema, 'binary', WEEK),
  deliveryReports: topic('delivery-reports', responding.DeliveryReportSchema, 'binary', WEEK),
  serviceBeats: topic('service-beats', responding.ServiceBeatSchema, 'binary', HOUR),
  commands: topic('commands', internal.CommandSchema, 'binary', HOUR),
  refusals: topic('refusals', internal.RefusalSchema, 'binary', DAY),
  deadLetters: topic('dead-letters', internal.DeadLetterSchema, 'json', { hours: 30 * 24 }),
} as const;

export const ALL_TOPICS: readonly Topic[] = Object.values(topics);

/** Those with an event for every blink. */
export const BULK_TOPICS: ReadonlySet<Topic> = new Set([topics.ranging, topics.positions]);

export function topicNamed(name: string): Topic {
  const found = ALL_TOPICS.find((candidate) => candidate.name === name);
  if (!found) throw new RangeError(`There is no topic named ${name}`);
  return found;
}
