import { Bus } from '@hearthwatch/bus';
import { Database, lock, type Transaction } from '@hearthwatch/database';
import {
  decodeEvent,
  encodeEvent,
  topicNamed,
  type HomeEvent,
  type Topic,
} from '@hearthwatch/events';
import { causeOf, Coalesced, Logger } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';

const BATCH = 500;

/** Commits an event with the change that it tells of, and then sees it onto the bus. */
@Injectable()
export class Outbox {
  private readonly sending = new Coalesced(async () => {
    while ((await this.sendBatch()) === BATCH);
  });

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly logger: Logger,
  ) {}

  async add<T extends HomeEvent>(tx: Transaction, topic: Topic<T>, events: T[]): Promise<void> {
    if (events.length === 0) return;
    const data = events.map((event) => ({
      topic: topic.name,
      payload: new Uint8Array(encodeEvent(topic, event)),
    }));
    await tx.outboxEvent.createMany({ data });
  }

  /** Sends all that is committed. */
  send(): Promise<void> {
    return this.sending.run();
  }

  /** The same, but it never fails: what could not be sent waits for the sweep. */
  flush(): Promise<void> {
    return this.send().catch((error: unknown) => {
      this.logger.warn('The outbox could not be sent', { cause: causeOf(error) });
    });
  }

  async sweep(): Promise<void> {
    if (await this.database.outboxEvent.findFirst({ select: { id: true } })) await this.flush();
  }

  settled(): Promise<void> {
    return this.sending.settled();
  }

  /** One instance sends at a time, which keeps the events of a home in order. */
  private sendBatch(): Promise<number> {
    return this.database.$transaction(async (tx) => {
      await lock(tx, 'outbox');
      const rows = await tx.outboxEvent.findMany({ orderBy: { id: 'asc' }, take: BATCH });
      if (rows.length === 0) return 0;
      for (const name of new Set(rows.map(({ topic }) => topic))) {
        const topic = topicNamed(name);
        const events = rows.flatMap((row) =>
          row.topic === name ? [decodeEvent(topic, row.payload)] : [],
        );
        await this.bus.publish(topic, events);
      }
      await tx.outboxEvent.deleteMany({ where: { id: { in: rows.map(({ id }) => id) } } });
      return rows.length;
    });
  }
}
