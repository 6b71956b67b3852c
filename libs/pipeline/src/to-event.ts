import { create, type MessageInitShape } from '@bufbuild/protobuf';
import { timestampFromMs } from '@bufbuild/protobuf/wkt';
import { believedTimeMs, type DeviceMessage } from '@hearthwatch/devices';
import {
  AnchorHeartbeatSchema,
  contentId,
  OutsideFixSchema,
  topics,
  VitalsSchema,
  WatchEventSchema,
  WatchReadingSchema,
  type HomeEvent,
  type Topic,
} from '@hearthwatch/events';
import type { Admitted } from './admit.js';
import { rangingEvent } from './ranging-event.js';

/** A watch that sends no id cannot be told from its own repeats, except by how close they are. */
const SAME_EVENT_WITHOUT_ID_MS = 60_000;

type WatchMessage = Exclude<DeviceMessage, { kind: 'reports' | 'position' | 'anchorStatus' }>;
type Reading = MessageInitShape<typeof WatchReadingSchema>['reading'];

/** The bus event for a device's message. */
export function toEvent(admitted: Admitted): [Topic, HomeEvent] {
  const { arrival, message } = admitted;
  const { home, device } = arrival.topic;
  const { receivedAtMs } = arrival;
  if (message.kind === 'reports') {
    return [topics.ranging, rangingEvent(admitted, message.body, [])];
  }
  if (message.kind === 'position') {
    const fix = create(OutsideFixSchema, { watch: device, position: message.body });
    return [topics.ranging, rangingEvent(admitted, [], [fix])];
  }
  if (message.kind === 'anchorStatus') {
    const heartbeat = { home, anchor: device, receivedAtMs, online: message.body.online ?? true };
    return [topics.anchorHeartbeats, create(AnchorHeartbeatSchema, heartbeat)];
  }
  return fromWatch(admitted, message);
}

function fromWatch({ arrival, home: known }: Admitted, message: WatchMessage): [Topic, HomeEvent] {
  const { home, device: watch } = arrival.topic;
  const { receivedAtMs } = arrival;
  const deviceTimeMs = message.body.timeMs;
  const timeMs = believedTimeMs(deviceTimeMs, receivedAtMs);
  const sender = { home, watch, resident: known.residentByWatch.get(watch) };

  if (message.kind === 'events') {
    const { type, text } = message.body;
    const deviceEventId =
      message.body.id ?? `unnamed-${Math.floor(receivedAtMs / SAME_EVENT_WITHOUT_ID_MS)}`;
    // With the type in it, an `ok` that quotes the id of an SOS cannot pass for a repeat of it.
    const id = contentId('watch-event', home, watch, type, deviceEventId);
    const event = { id, ...sender, timeMs, receivedAtMs, deviceTimeMs, deviceEventId, type, text };
    return [topics.watchEvents, create(WatchEventSchema, event)];
  }

  const id = contentId(message.kind, home, watch, timeMs, message.body);
  if (message.kind === 'vitals') {
    const times = { time: timestampFromMs(timeMs), receivedAt: timestampFromMs(receivedAtMs) };
    const vitals = { id, ...sender, ...times, deviceTimeMs, ...message.body };
    return [topics.vitals, create(VitalsSchema, vitals)];
  }
  const reading = { id, ...sender, timeMs, receivedAtMs, reading: readingOf(message) };
  return [topics.watchReadings, create(WatchReadingSchema, reading)];
}

function readingOf(message: Exclude<WatchMessage, { kind: 'events' | 'vitals' }>): Reading {
  switch (message.kind) {
    case 'imu':
      return { case: 'imu', value: { ...message.body, samples: message.body.samples.flat() } };
    case 'gps':
      return { case: 'gps', value: message.body };
    case 'watchStatus':
      return { case: 'status', value: message.body };
  }
}
