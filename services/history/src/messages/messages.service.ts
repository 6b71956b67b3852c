import { randomUUID } from 'node:crypto';
import { create } from '@bufbuild/protobuf';
import { Database } from '@hearthwatch/database';
import {
  CommandSchema,
  contentId,
  NotificationSchema,
  topics,
  type WatchEvent,
} from '@hearthwatch/events';
import type { Home } from '@hearthwatch/home';
import { Clock } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { contactsOf } from '../escalation/ladder.js';
import { nextStep } from '../escalation/steps.js';
import { pageOf, type Page } from '../http/paging.js';
import { ApiProblem } from '../http/problem.js';
import { timePage } from '../http/time-pages.js';
import { Outbox } from '../outbox/outbox.js';
import { tellStream } from '../stream/stream-log.js';
import {
  messageView,
  type MessagesQuery,
  type MessageView,
  type NewMessage,
} from './message.schemas.js';

/** A wearer's message goes to the first step of those who hear of alerts this severe. */
const TOLD_LIKE = 'medium';

@Injectable()
export class MessagesService {
  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async list(residentId: string, { limit, cursor }: MessagesQuery): Promise<Page<MessageView>> {
    const page = timePage('time', 'desc', limit, cursor);
    const found = await this.database.message.findMany({
      ...page,
      where: { ...page.where, residentId },
    });
    return pageOf(found, limit, ({ time, id }) => [time, id], messageView);
  }

  async sendToWatch(
    caller: Caller,
    residentId: string,
    { type, text }: NewMessage,
  ): Promise<MessageView> {
    const resident = await this.database.resident.findUnique({
      where: { id: residentId },
      include: { home: true },
    });
    const home = resident?.home?.document as Home | undefined;
    const watch = home?.residents?.find(({ id }) => id === residentId)?.watch;
    if (!home || watch === undefined) throw new ApiProblem(409, 'The resident has no watch.');

    const id = randomUUID();
    const time = new Date(this.clock.nowMs());
    const row = await this.database.$transaction(async (tx) => {
      await tellStream(tx, [{ type: 'message', homeId: home.id, ref: id }]);
      const command = create(CommandSchema, { home: home.id, watch, id, type, text });
      await this.outbox.add(tx, topics.commands, [command]);
      const data = { id, homeId: home.id, residentId, type, text, sentBy: caller.name, time };
      return tx.message.create({ data });
    });
    void this.outbox.flush();
    return messageView(row);
  }

  async receive({
    id,
    home: homeId,
    resident,
    text = '',
    receivedAtMs,
  }: WatchEvent): Promise<void> {
    await this.database.$transaction(async (tx) => {
      const data = {
        id,
        homeId,
        residentId: resident,
        type: 'message',
        text,
        time: new Date(receivedAtMs),
      };
      if ((await tx.message.createMany({ data, skipDuplicates: true })).count === 0) return;
      await tellStream(tx, [{ type: 'message', homeId, ref: id }]);
      const step = nextStep(await contactsOf(tx, [homeId]), {
        homeId,
        severity: TOLD_LIKE,
        step: 0,
      });
      const notifications = (step?.contacts ?? []).map(({ id: contact }) =>
        create(NotificationSchema, {
          id: contentId('notification', id, contact),
          ...{ home: homeId, contact, timeMs: receivedAtMs },
          about: { case: 'message', value: { id, resident, text } },
        }),
      );
      await this.outbox.add(tx, topics.notifications, notifications);
    });
    void this.outbox.flush();
  }
}
