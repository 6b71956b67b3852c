import { create } from '@bufbuild/protobuf';
import { Database, type rows, type Transaction } from '@hearthwatch/database';
import {
  contentId,
  NotificationSchema,
  topics,
  type DeliveryReport,
  type Notification,
} from '@hearthwatch/events';
import { Clock, Coalesced } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { AlertLedger, type AlertChanges } from '../alerts/alert-ledger.js';
import { alertEvent } from '../alerts/alert-views.js';
import { Outbox } from '../outbox/outbox.js';
import { nextStep } from './steps.js';

/** Few, since an SOS may be waiting for its turn in the ledger. */
const BATCH = 10;
/** When every step has failed, starting over at once would only hammer them. */
const START_OVER_AFTER_FAILURE_MS = 30_000;

export function contactsOf(tx: Transaction, homes: string[]): Promise<rows.Contact[]> {
  return tx.contact.findMany({ where: { OR: [{ homeId: null }, { homeId: { in: homes } }] } });
}

function describe({ name, channel }: rows.Contact): string {
  return `${name} (${channel})`;
}

/** Tells contacts of an open alert, step after step and round again, until a person answers. */
@Injectable()
export class Ladder {
  /** The deadline is a column of the alert, so it outlives any instance, and one of them acts on it. */
  readonly climbing = new Coalesced(async () => {
    const where = (): object => ({ escalateAt: { lte: new Date(this.clock.nowMs()) } });
    while (await this.database.alert.findFirst({ where: where(), select: { id: true } })) {
      await this.ledger.write((changes) => this.climbDue(changes));
    }
  });

  constructor(
    private readonly database: Database,
    private readonly ledger: AlertLedger,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Climbs now, without waiting for it. A failure is met again, and logged, by the timer. */
  wake(): void {
    this.climbing.run().catch(() => undefined);
  }

  async onReports(reports: readonly DeliveryReport[]): Promise<void> {
    await this.ledger.write(async (changes) => {
      const byId = new Map(reports.map((report) => [report.id, report]));
      for (const report of byId.values()) await this.record(changes, report);
    });
    this.wake();
  }

  private async climbDue(changes: AlertChanges): Promise<void> {
    const { tx, now } = changes;
    const due = await tx.alert.findMany({
      where: { escalateAt: { lte: now } },
      orderBy: { escalateAt: 'asc' },
      take: BATCH,
    });
    const contacts = await contactsOf(
      tx,
      due.map(({ homeId }) => homeId),
    );
    const notifications: Notification[] = [];
    for (const alert of due) {
      const step = nextStep(contacts, alert);
      const waitMs = step?.waitSeconds && step.waitSeconds * 1000;
      const data = {
        step: step?.number ?? 0,
        rung: alert.rung + (step ? 1 : 0),
        escalateAt: waitMs ? new Date(now.getTime() + waitMs) : null,
        snoozedUntil: null,
        mutedBy: null,
      };
      const climbed = await tx.alert.update({ where: { id: alert.id }, data });
      if (!step) {
        changes.note(climbed, 'nobody-to-tell', { detail: 'No contact is set up for this alert.' });
        continue;
      }
      const detail = `Step ${step.number}: ${step.contacts.map(describe).join(', ')}`;
      changes.note(climbed, 'escalated', { detail });
      for (const { id: contact } of step.contacts) {
        notifications.push(
          create(NotificationSchema, {
            id: contentId('notification', alert.id, data.rung, contact),
            ...{ home: alert.homeId, contact, timeMs: now.getTime(), rung: data.rung },
            about: { case: 'alert', value: alertEvent(climbed, 'escalated') },
          }),
        );
      }
    }
    await this.outbox.add(tx, topics.notifications, notifications);
  }

  private async record(changes: AlertChanges, report: DeliveryReport): Promise<void> {
    const { tx, now } = changes;
    const { id: delivery, error, rung } = report;
    const alert = await tx.alert.findUnique({ where: { id: report.alert } });
    if (!alert || (await tx.alertChange.findUnique({ where: { delivery } }))) return;
    const contacts = await contactsOf(tx, [alert.homeId]);
    const contact = contacts.find(({ id }) => id === report.contact);
    const who = contact ? describe(contact) : 'A contact who has been removed';
    if (error === undefined) {
      changes.note(alert, 'delivered', { delivery, detail: who });
      return;
    }
    changes.note(alert, 'delivery-failed', { delivery, detail: `${who}: ${error}` });
    if (alert.state !== 'open' || alert.rung !== rung || alert.snoozedUntil) return;

    const delayMs = nextStep(contacts, alert)?.startsOver ? START_OVER_AFTER_FAILURE_MS : 0;
    // A low alert has no deadline: it tries each step once, and no more.
    if (delayMs > 0 && !alert.escalateAt) return;
    const escalateAt = new Date(
      Math.min(now.getTime() + delayMs, alert.escalateAt?.getTime() ?? Infinity),
    );
    await tx.alert.update({ where: { id: alert.id }, data: { escalateAt } });
  }
}
