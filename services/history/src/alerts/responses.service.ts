import type { rows } from '@hearthwatch/database';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { ApiProblem } from '../http/problem.js';
import { AlertLedger, type AlertChanges } from './alert-ledger.js';
import type { Resolution } from './alert.schemas.js';

export const LADDER_STOPPED = { escalateAt: null, snoozedUntil: null, mutedBy: null };

function requireUnresolved({ state }: rows.Alert): void {
  if (state === 'resolved') throw new ApiProblem(409, 'The alert is already resolved.');
}

/** What people do about an alert. Doing the same again changes nothing. */
@Injectable()
export class ResponsesService {
  constructor(private readonly ledger: AlertLedger) {}

  acknowledge(id: string, caller: Caller): Promise<void> {
    return this.respond(id, caller, 'acknowledged');
  }

  attend(id: string, caller: Caller): Promise<void> {
    return this.respond(id, caller, 'attended');
  }

  resolve(id: string, caller: Caller, resolution: Resolution): Promise<void> {
    return this.change(id, async (alert, changes) => {
      const { outcome = alert.outcome, note = alert.note } = resolution;
      if (alert.state !== 'resolved') {
        const fields = {
          state: 'resolved',
          resolvedAt: changes.now,
          outcome,
          note,
          ...LADDER_STOPPED,
        };
        await changes.revise(alert, 'resolved', fields, { caller, detail: outcome ?? undefined });
      } else if (outcome !== alert.outcome || note !== alert.note) {
        throw new ApiProblem(409, 'The alert is already resolved, with another outcome or note.');
      }
    });
  }

  snooze(id: string, caller: Caller, minutes: number): Promise<void> {
    return this.change(id, async (alert, changes) => {
      if (alert.kind === 'sos') throw new ApiProblem(409, 'An SOS cannot be snoozed.');
      if (alert.state !== 'open') throw new ApiProblem(409, 'Only an open alert can be snoozed.');
      const until = new Date(changes.now.getTime() + minutes * 60_000);
      const fields = { snoozedUntil: until, mutedBy: null, escalateAt: until, step: 0 };
      await changes.revise(alert, 'snoozed', fields, { caller, detail: `For ${minutes} min.` });
    });
  }

  /** The first response sets the state and its time. A later person is added to the responders. */
  private respond(
    id: string,
    caller: Caller,
    response: 'acknowledged' | 'attended',
  ): Promise<void> {
    return this.change(id, async (alert, changes) => {
      requireUnresolved(alert);
      const state = alert.state === 'attended' ? alert.state : response;
      if (state === alert.state && alert.responders.includes(caller.name)) return;
      const fields = {
        state,
        acknowledgedAt: alert.acknowledgedAt ?? changes.now,
        attendedAt: alert.attendedAt ?? (state === 'attended' ? changes.now : null),
        responders: [...new Set([...alert.responders, caller.name])],
        ...LADDER_STOPPED,
      };
      await changes.revise(alert, response, fields, { caller });
    });
  }

  private change(
    id: string,
    work: (alert: rows.Alert, changes: AlertChanges) => Promise<void>,
  ): Promise<void> {
    return this.ledger.write(async (changes) => {
      const alert = await changes.tx.alert.findUnique({ where: { id } });
      if (!alert) throw ApiProblem.notFound('alert');
      await work(alert, changes);
    });
  }
}
