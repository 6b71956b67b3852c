import { Database, lock, type Prisma, type rows, type Transaction } from '@hearthwatch/database';
import { topics, type Alert } from '@hearthwatch/events';
import { Clock } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { Outbox } from '../outbox/outbox.js';
import { tellLockedStream } from '../stream/stream-log.js';
import { StreamPulse } from '../stream/stream-pulse.js';
import { alertEvent } from './alert-views.js';

/** Changes that make a new revision, which goes out on the bus. */
export type Revision =
  | 'raised'
  | 'repeated'
  | 'updated'
  | 'cleared'
  | 'snoozed'
  | 'acknowledged'
  | 'attended'
  | 'resolved';

/** Entries that only the timeline has. */
export type Remark =
  'muted' | 'unmuted' | 'escalated' | 'nobody-to-tell' | 'delivered' | 'delivery-failed';

export interface Entry {
  readonly detail?: string;
  readonly caller?: Caller;
  readonly delivery?: string;
}

/** The changes of one transaction. Their timeline entries and events are written when it ends. */
export class AlertChanges {
  readonly entries: Prisma.AlertChangeCreateManyInput[] = [];
  readonly events: Alert[] = [];
  readonly homeByAlert = new Map<string, string>();

  constructor(
    readonly tx: Transaction,
    readonly now: Date,
  ) {}

  announce(alert: rows.Alert, change: Revision, entry: Entry = {}): void {
    this.events.push(alertEvent(alert, change));
    this.note(alert, change, entry);
  }

  async revise(
    { id }: rows.Alert,
    change: Revision,
    fields: Prisma.AlertUpdateInput,
    entry?: Entry,
  ): Promise<rows.Alert> {
    const data = { ...fields, revision: { increment: 1 } };
    const alert = await this.tx.alert.update({ where: { id }, data });
    this.announce(alert, change, entry);
    return alert;
  }

  note(
    alert: rows.Alert,
    change: Revision | Remark,
    { detail, caller, delivery }: Entry = {},
  ): void {
    const { id: alertId, revision, homeId } = alert;
    const who = { userId: caller?.userId, userName: caller?.name };
    this.entries.push({ alertId, revision, change, detail, delivery, time: this.now, ...who });
    this.homeByAlert.set(alertId, homeId);
  }
}

/**
 * The one way to change alerts. A change commits with its timeline entry, its event for the bus
 * and its word to the live stream. Changes take turns, so each sees the one before.
 */
@Injectable()
export class AlertLedger {
  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly pulse: StreamPulse,
    private readonly clock: Clock,
  ) {}

  async write<T>(work: (changes: AlertChanges) => Promise<T>): Promise<T> {
    const result = await this.database.$transaction((tx) => this.writeWithin(tx, work));
    this.pulse.wake();
    void this.outbox.flush();
    return result;
  }

  /** As part of a larger change. Its owner flushes the outbox after the commit. */
  async writeWithin<T>(tx: Transaction, work: (changes: AlertChanges) => Promise<T>): Promise<T> {
    await lock(tx, 'stream');
    const changes = new AlertChanges(tx, new Date(this.clock.nowMs()));
    const value = await work(changes);
    await tx.alertChange.createMany({ data: changes.entries });
    await this.outbox.add(tx, topics.alerts, changes.events);
    await tellLockedStream(
      tx,
      Array.from(changes.homeByAlert, ([ref, homeId]) => ({ type: 'alert', ref, homeId })),
    );
    return value;
  }
}
