import { isPoison } from '@hearthwatch/bus';
import {
  countRanging,
  homeOfTopic,
  laneOf,
  MAX_PAYLOAD_BYTES,
  parseUplinkTopic,
  tooLarge,
  type Refused,
  type UplinkKind,
} from '@hearthwatch/devices';
import type { DeviceLink, Uplink } from '@hearthwatch/mqtt-link';
import type { Arrival, KnownHome } from '@hearthwatch/pipeline';
import { BatchServer, causeOf, type HomeDirectory, type Platform } from '@hearthwatch/service-kit';
import type { RefusalLog } from '../refusals/refusal-log.js';
import type { Batch } from './ranging-buffer.js';
import { RangingLane } from './ranging-lane.js';

const UNKNOWN_TOPIC: Refused = { code: 'unknown-topic', reason: 'topic: is not an uplink topic' };
const UNHANDLED: Refused = { code: 'invalid', reason: 'payload: see the log of ingestion' };
const TOO_FAST: Refused = {
  code: 'too-fast',
  reason: 'rate: this home sends more ranging than is taken from one home; the oldest is dropped',
};
const RETAINED: Refused = {
  code: 'retained',
  reason: 'retain: the broker replayed an old message; publish without the retain flag',
};

/**
 * The Nest transport for MQTT; its patterns are the two lanes. An urgent message is acknowledged
 * when its handler has finished. Ranging is acknowledged at once, and waits in a bounded buffer.
 */
export class UplinkServer extends BatchServer {
  private readonly countReceived: (kind: UplinkKind) => void;
  private readonly ranging = new RangingLane({
    watchesIn: (home) => this.homes.get(home)?.residentByWatch.size ?? 0,
    publish: (batch) => this.publishRanging(batch),
    onShed: (arrival, cause) => {
      this.countShed(arrival);
      if (cause === 'home') this.refusals.note(arrival.topic.home, arrival.topicName, TOO_FAST);
    },
  });

  constructor(
    private readonly platform: Platform,
    private readonly link: DeviceLink,
    private readonly homes: HomeDirectory<KnownHome>,
    private readonly refusals: RefusalLog,
  ) {
    super();
    const { metrics } = platform;
    this.countReceived = metrics.tally('messages_total', 'MQTT messages received.', 'kind');
  }

  protected start(): Promise<void> {
    return this.link.listen({
      onUplink: (uplink) => this.accept(uplink),
      onRefused: (home, topic, refused) => {
        this.refusals.note(home, topic, refused);
      },
    });
  }

  async close(): Promise<void> {
    await this.link.close();
    await this.ranging.close();
  }

  private accept({ topic: topicName, payload, retained }: Uplink): Promise<void> | undefined {
    const topic = parseUplinkTopic(topicName);
    if (!topic || retained || payload.length > MAX_PAYLOAD_BYTES) {
      const refused = !topic ? UNKNOWN_TOPIC : retained ? RETAINED : tooLarge(payload.length);
      this.refusals.note(homeOfTopic(topicName), topicName, refused);
      return undefined;
    }
    this.countReceived(topic.kind);
    const arrival = { topicName, topic, payload, receivedAtMs: this.platform.clock.nowMs() };
    if (laneOf(topic.kind) === 'ranging') {
      this.ranging.add(arrival);
      return undefined;
    }
    const handled = this.handleUrgent(arrival);
    if (topic.kind === 'events') this.ranging.giveWayTo(handled);
    return handled;
  }

  /** A broker sends an unacknowledged message again, so one that can never pass has to be let go. */
  private async handleUrgent(arrival: Arrival): Promise<void> {
    try {
      await this.dispatch('urgent', arrival);
    } catch (error) {
      if (!isPoison(error)) throw error;
      this.platform.logger.error('A message could not be handled', error);
      this.refusals.note(arrival.topic.home, arrival.topicName, UNHANDLED);
    }
  }

  private async publishRanging(batch: Batch): Promise<void> {
    await this.dispatch('ranging', batch).catch((error: unknown) => {
      this.platform.logger.warn('Ranging could not be published', { cause: causeOf(error) });
      for (const arrival of batch.arrivals) this.countShed(arrival);
    });
  }

  private countShed({ topic, payload }: Arrival): void {
    this.platform.metrics.shedReports.inc(countRanging(topic, payload));
  }
}
