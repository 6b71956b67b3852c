import { create, toJson } from '@bufbuild/protobuf';
import { Bus } from '@hearthwatch/bus';
import { Database, type Prisma } from '@hearthwatch/database';
import {
  CommandSchema,
  topics,
  WatchReadingSchema,
  type AnchorHeartbeat,
  type WatchEvent,
  type WatchReading,
} from '@hearthwatch/events';
import { callsForHelp } from '@hearthwatch/rules';
import { BatchController, BusEventPattern } from '@hearthwatch/service-kit';
import { MessagesService } from '../messages/messages.service.js';

function rowOf(
  { id, home, resident, watch, timeMs, receivedAtMs }: WatchEvent | WatchReading,
  kind: string,
  body: Prisma.InputJsonValue,
): Prisma.WatchMessageCreateManyInput {
  const times = { time: new Date(timeMs), receivedAt: new Date(receivedAtMs) };
  return { id, homeId: home, residentId: resident, watch, kind, body, ...times };
}

/** Keeps what devices say besides ranging and vitals. */
@BatchController()
export class DevicesConsumer {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly messages: MessagesService,
  ) {}

  @BusEventPattern('history-readings', topics.watchEvents)
  async onWatchEvents(events: readonly WatchEvent[]): Promise<void> {
    const data = events.map((event) => {
      const { deviceEventId: id, type, text, deviceTimeMs: timeMs } = event;
      return rowOf(event, 'event', { id, type, text, timeMs });
    });
    await this.database.watchMessage.createMany({ data, skipDuplicates: true });
    for (const event of events) if (event.type === 'message') await this.messages.receive(event);
    // The receipt for a call for help is sent with its alert instead.
    const receipts = events
      .filter(({ type }) => !callsForHelp(type))
      .map(({ home, watch, deviceEventId: id }) =>
        create(CommandSchema, { home, watch, id, type: 'received' }),
      );
    await this.bus.publish(topics.commands, receipts);
  }

  @BusEventPattern('history-readings', topics.watchReadings)
  async onWatchReadings(readings: readonly WatchReading[]): Promise<void> {
    const data = readings.map((event) => {
      const kind = event.reading.case ?? 'unknown';
      const json = toJson(WatchReadingSchema, event) as Prisma.JsonObject;
      return rowOf(event, kind, json[kind] ?? {});
    });
    await this.database.watchMessage.createMany({ data, skipDuplicates: true });
  }

  @BusEventPattern('history-readings', topics.anchorHeartbeats)
  async onAnchorHeartbeats(heartbeats: readonly AnchorHeartbeat[]): Promise<void> {
    const latest = new Map(heartbeats.map((beat) => [`${beat.home}/${beat.anchor}`, beat]));
    await this.database.$executeRaw`
      INSERT INTO anchor_states AS old (home_id, anchor, online, heard_at)
      SELECT home, anchor, online, to_timestamp("receivedAtMs" / 1000)
      FROM json_to_recordset(${JSON.stringify([...latest.values()])}::json)
        AS given (home text, anchor text, online boolean, "receivedAtMs" float8)
      ON CONFLICT (home_id, anchor) DO UPDATE
        SET online = excluded.online, heard_at = excluded.heard_at
        WHERE old.heard_at <= excluded.heard_at`;
  }
}
