import { isDeepStrictEqual } from 'node:util';
import { causeOf, Logger } from '@hearthwatch/service-kit';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { TokensService } from '../access/tokens.service.js';
import { StatusService } from '../status/status.service.js';
import type { EventWriter } from './event-writer.js';
import { LocationFeed } from './location-feed.js';
import { StreamFeed } from './stream-feed.js';
import { POLL_MS, StreamPulse } from './stream-pulse.js';

const HEARTBEAT_MS = 5000;
/** Under the pulse's own interval, so that only a rush of alerts makes a stream skip a beat. */
const LOCATIONS_MS = POLL_MS / 2;

export interface Subscriber {
  readonly caller: Caller;
  readonly token: string;
  readonly lastEventId: string | undefined;
  /** The home whose residents' locations are wanted too. */
  readonly locationsOf: string | undefined;
}

/** Gives a function that says yes at most once per interval, starting with its first call. */
function pace(intervalMs: number): () => boolean {
  let nextMs = 0;
  return () => {
    if (performance.now() < nextMs) return false;
    nextMs = performance.now() + intervalMs;
    return true;
  };
}

@Injectable()
export class StreamService implements OnModuleDestroy {
  private readonly open = new Set<EventWriter>();

  constructor(
    private readonly feed: StreamFeed,
    private readonly tokens: TokensService,
    private readonly status: StatusService,
    private readonly locations: LocationFeed,
    private readonly pulse: StreamPulse,
    private readonly logger: Logger,
  ) {}

  /** Any failure ends the stream: a client must never take a broken one for a quiet night. */
  async serve(subscriber: Subscriber, writer: EventWriter): Promise<void> {
    this.open.add(writer);
    try {
      await this.run(subscriber, writer);
    } catch (error) {
      if (writer.isOpen) this.logger.warn('A live stream broke off', { cause: causeOf(error) });
    } finally {
      this.open.delete(writer);
      writer.end();
    }
  }

  onModuleDestroy(): void {
    for (const writer of this.open) writer.end();
  }

  private async run(subscriber: Subscriber, writer: EventWriter): Promise<void> {
    const { caller, token, locationsOf } = subscriber;
    // With no stream open the pulse stands still, and what was shared at its last beat is old.
    this.pulse.wake();
    const start = await this.feed.start(subscriber.lastEventId);
    let { cursor } = start;
    writer.send('ready', { resumed: start.resumed }, cursor);
    for (const message of start.resumed ? [] : await this.feed.recentMessages(caller)) {
      writer.send('message', message);
    }
    const [heartbeatIsDue, locationsAreDue] = [pace(HEARTBEAT_MS), pace(LOCATIONS_MS)];
    const sentLocations = new Map<string, unknown>();

    while (writer.isOpen) {
      const { beat } = this.pulse;
      const latest = await this.feed.latest();
      const news = latest > cursor ? await this.feed.read(caller, cursor, latest) : undefined;
      const isHeartbeat = heartbeatIsDue();
      const mustCheck = isHeartbeat || news?.accessChanged;
      if (mustCheck && !isDeepStrictEqual(await this.tokens.callerOf(token), caller)) return;

      for (const { type, data, id } of news?.events ?? []) writer.send(type, data, id);
      cursor = news?.cursor ?? cursor;
      if (isHeartbeat) writer.send('heartbeat', await this.status.read(), cursor);
      if (locationsOf !== undefined && locationsAreDue()) {
        await this.sendLocations(locationsOf, sentLocations, writer);
      }
      if (cursor >= latest) await this.pulse.after(beat);
    }
  }

  private async sendLocations(
    home: string,
    sent: Map<string, unknown>,
    writer: EventWriter,
  ): Promise<void> {
    for (const location of await this.locations.of(home)) {
      if (isDeepStrictEqual(location, sent.get(location.resident))) continue;
      sent.set(location.resident, location);
      writer.send('location', location);
    }
  }
}
