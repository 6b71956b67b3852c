import { randomBytes } from 'node:crypto';
import {
  decodeUplink,
  MAX_PAYLOAD_BYTES,
  parseUplinkTopic,
  uplinkTopic,
  type DeviceMessage,
} from '@hearthwatch/devices';
import { parseCaptureLine } from '@hearthwatch/files';
import { Recent } from '@hearthwatch/kits';
import { isId } from '@hearthwatch/validation';
import { jsonMessage, type Message } from './outlet.js';

/** As on the server, events with no id count as one per minute. */
const SAME_EVENT_WITHOUT_ID_MS = 60_000;
/** Pieces of a stream come with jitter, which must not become gaps between their samples. */
const IMU_JITTER_MS = 500;
const IMU_FARTHEST_AHEAD_MS = 60_000;

export interface Received extends Message {
  readonly retained: boolean;
}

export function looksOwn(line: string): boolean {
  return line.startsWith('hw/v1/') || (line.startsWith('{') && /"topic"\s*:/.test(line));
}

/** `<topic> <payload>`, as `mosquitto_sub -v` prints, or a capture line, whose time is not used. */
export function parseOwnLine(line: string): Received | undefined {
  if (!line.startsWith('{')) {
    const [topic = ''] = line.split(' ', 1);
    return { topic, payload: Buffer.from(line.slice(topic.length + 1)), retained: false };
  }
  try {
    const dated = `{"receivedAt":"1970-01-01T00:00Z",${line.slice(1)}`;
    const { topic, payload, retain } = parseCaptureLine(dated);
    return { topic, payload: Buffer.from(payload), retained: retain };
  } catch {
    return undefined;
  }
}

/**
 * Readies messages that are already in our format for a wait of any length: each gets the time at
 * which it came if it has none, and each event an id, so that sending it twice does no harm.
 */
export class OwnFormat {
  /** An id may never be reused, and a small computer's clock can repeat itself after a reboot. */
  private readonly run = randomBytes(4).toString('hex');
  private readonly startMs = performance.now();
  private readonly imuEndsMs = new Recent<number>();

  constructor(private readonly home: string) {}

  take(received: Received, nowMs: number): { message?: Message; faults: string[] } {
    if (received.topic.endsWith('/commands')) return { faults: [] };
    const topic = parseUplinkTopic(received.topic);
    if (topic?.home !== this.home || (topic.kind !== 'gatewayReports' && !isId(topic.device))) {
      return { faults: [`a topic is not one of ours under hw/v1/${this.home}/`] };
    }
    if (received.retained) return { faults: ['a retained message is old, and was not sent on'] };

    const { message, refusals } = decodeUplink(topic, received.payload);
    const faults = refusals.map(({ reason }) => `${topic.kind}: ${reason}`);
    if (!message || (message.kind === 'reports' && message.body.length === 0)) return { faults };
    const stamped = jsonMessage(
      uplinkTopic(this.home, topic.kind, topic.device),
      this.stamp(message, topic.device, nowMs),
    );
    const fits = stamped.payload.length <= MAX_PAYLOAD_BYTES;
    return {
      message: fits ? stamped : { topic: received.topic, payload: received.payload },
      faults,
    };
  }

  private stamp(message: DeviceMessage, device: string, nowMs: number): object {
    if (message.kind === 'reports') {
      return message.body.map((report) => ({ ...report, timeMs: report.timeMs ?? nowMs }));
    }
    const { timeMs } = message.body;
    if (message.kind === 'imu') {
      const lastsMs = (message.body.samples.length / message.body.rateHz) * 1000;
      return { ...message.body, timeMs: timeMs ?? this.imuStartMs(device, lastsMs, nowMs) };
    }
    const body = { ...message.body, timeMs: timeMs ?? nowMs };
    if (message.kind !== 'events') return body;
    // Not the wall clock, which may be set back to a minute that has had its SOS. With the type,
    // as the receipt for an `ok` would otherwise pass for that of an SOS.
    const minute = Math.floor((performance.now() - this.startMs) / SAME_EVENT_WITHOUT_ID_MS);
    const { type, id = `unnamed-${this.run}-${type}-${minute}` } = message.body;
    return { ...body, id };
  }

  private imuStartMs(watch: string, lastsMs: number, nowMs: number): number {
    const guessMs = nowMs - lastsMs;
    const followsMs = this.imuEndsMs.get(watch) ?? -Infinity;
    const follows =
      followsMs >= guessMs - IMU_JITTER_MS && followsMs <= guessMs + IMU_FARTHEST_AHEAD_MS;
    const startMs = follows ? followsMs : guessMs;
    this.imuEndsMs.set(watch, startMs + lastsMs);
    return startMs;
  }
}
