import { setTimeout as sleep } from 'node:timers/promises';
import { create } from '@bufbuild/protobuf';
import { Bus } from '@hearthwatch/bus';
import { Database, lock, type Transaction } from '@hearthwatch/database';
import { HomeConfigSchema, topics, type HomeConfig } from '@hearthwatch/events';
import { parseHome, parseNewHome, scaleProblems, type Home } from '@hearthwatch/home';
import { Clock } from '@hearthwatch/service-kit';
import type { Checked } from '@hearthwatch/validation';
import { Injectable } from '@nestjs/common';
import { AccessChanges } from '../access/access-changes.js';
import type { Caller } from '../access/caller.js';
import { AlertLedger } from '../alerts/alert-ledger.js';
import { LADDER_STOPPED } from '../alerts/responses.service.js';
import { ApiProblem } from '../http/problem.js';
import { Outbox } from '../outbox/outbox.js';
import { houseResidents } from './house-residents.js';
import { storedHome, type StoredHome } from './stored-home.js';

/** An edit is safe once it is committed, so its answer waits only this long for the bus. */
const WAIT_FOR_BUS_MS = 2000;
/** Few enough that reading or checking them keeps no alert waiting. */
export const HOMES_AT_A_TIME = 50;

export interface HomeEdit {
  readonly before: StoredHome | undefined;
  readonly document: unknown;
}

interface CheckedEdit {
  readonly before: StoredHome | undefined;
  readonly after: StoredHome;
}

/** A plan that was stored at the wrong scale must not block a discharge, or a change of watch. */
export function checkEdit(before: Home | undefined, document: unknown): Checked<Home> {
  const wasPlausible = !before || scaleProblems(before).length === 0;
  return wasPlausible ? parseNewHome(document) : parseHome(document);
}

function configOf({ home, version }: StoredHome, deleted = false): HomeConfig {
  const documentJson = JSON.stringify(home);
  return create(HomeConfigSchema, { home: home.id, updatedAtMs: version, documentJson, deleted });
}

/** The one way that a home's document changes: under the lock, checked whole, and announced. */
@Injectable()
export class HomeEdits {
  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly bus: Bus,
    private readonly ledger: AlertLedger,
    private readonly changes: AccessChanges,
    private readonly clock: Clock,
  ) {}

  async locked<T>(work: (tx: Transaction) => Promise<T>, timeoutMs?: number): Promise<T> {
    const result = await this.database.$transaction(
      async (tx) => {
        await lock(tx, 'homeEdits');
        return work(tx);
      },
      { timeout: timeoutMs },
    );
    await Promise.race([this.outbox.flush(), sleep(WAIT_FOR_BUS_MS, undefined, { ref: false })]);
    return result;
  }

  /** Within `locked`. The request was sound alone, so an unsound result is a conflict. */
  async save(
    tx: Transaction,
    before: StoredHome | undefined,
    document: unknown,
  ): Promise<StoredHome> {
    const edit = this.checked({ before, document });
    await this.store(tx, [edit]);
    return edit.after;
  }

  /** Within `locked`: the same for many homes, among which no resident moves. */
  async saveAll(tx: Transaction, edits: readonly HomeEdit[]): Promise<void> {
    for (let start = 0; start < edits.length; start += HOMES_AT_A_TIME) {
      const some = edits.slice(start, start + HOMES_AT_A_TIME);
      await this.store(
        tx,
        some.map((edit) => this.checked(edit)),
      );
    }
  }

  /** Within `locked`. A home that later takes the same id inherits nobody's access. */
  async delete(tx: Transaction, before: StoredHome, caller: Caller): Promise<void> {
    const { id, timeZone } = before.home;
    // First, as the alert ledger takes its lock before these rows. Alerts wait until the commit.
    await this.closeAlerts(tx, id, caller);
    await tx.home.delete({ where: { id } });
    // A later home with this id must not inherit them.
    const ofHome = { where: { homeId: id } };
    await tx.anchorState.deleteMany(ofHome);
    await tx.contact.deleteMany(ofHome);
    await tx.heardDevices.deleteMany(ofHome);
    await tx.mode.deleteMany(ofHome);
    await tx.refusal.deleteMany(ofHome);
    // Alerts stay in their residents' records, under an id that no home can have.
    const renamed = { ...ofHome, data: { homeId: `${id} (deleted)` } };
    await tx.alert.updateMany(renamed);
    await tx.delivery.updateMany(renamed);
    await tx.message.updateMany(renamed);
    await tx.$executeRaw`UPDATE api_keys SET homes = array_remove(homes, ${id}) WHERE ${id} = ANY(homes)`;
    await this.changes.note(tx, { action: 'home deleted', homeId: id });
    const emptied = { home: { id, timeZone, anchors: [] }, version: this.versionAfter(before) };
    await this.outbox.add(tx, topics.homes, [configOf(emptied, true)]);
  }

  /** A bus may have started empty. It is better not to start than to refuse every home. */
  async announceAll(): Promise<void> {
    await this.database.$transaction(async (tx) => {
      await lock(tx, 'homeEdits');
      const configs = (await tx.home.findMany()).map((row) => configOf(storedHome(row)));
      // First, or an older version that a crash left there would come last.
      await this.outbox.send();
      await this.bus.publish(topics.homes, configs);
    });
  }

  private closeAlerts(tx: Transaction, homeId: string, caller: Caller): Promise<void> {
    return this.ledger.writeWithin(tx, async (changes) => {
      const fields = { state: 'resolved', resolvedAt: changes.now, ...LADDER_STOPPED };
      const entry = { caller, detail: 'The home was deleted.' };
      const where = { homeId, state: { not: 'resolved' } };
      for (const alert of await tx.alert.findMany({ where })) {
        await changes.revise(alert, 'resolved', fields, entry);
      }
    });
  }

  private versionAfter(before: StoredHome | undefined): number {
    return Math.max(this.clock.nowMs(), (before?.version ?? 0) + 1);
  }

  private checked({ before, document }: HomeEdit): CheckedEdit {
    const checked = checkEdit(before?.home, document);
    if (!checked.ok) throw ApiProblem.ofFields(409, checked.problems);
    return { before, after: { home: checked.value, version: this.versionAfter(before) } };
  }

  private async store(tx: Transaction, edits: readonly CheckedEdit[]): Promise<void> {
    const homes = edits.map(({ after }) => after.home);
    const given = edits.map(({ after: { home, version } }) => ({
      id: home.id,
      document: home,
      time: new Date(version),
    }));
    await tx.$executeRaw`
      INSERT INTO homes (id, document, updated_at)
      SELECT * FROM jsonb_to_recordset(${JSON.stringify(given)}::jsonb)
        AS given (id text, document jsonb, time timestamptz)
      ON CONFLICT (id) DO UPDATE SET document = excluded.document, updated_at = excluded.updated_at`;
    await houseResidents(tx, homes);
    for (const edit of edits) await this.releaseLeavers(tx, edit);
    await this.outbox.add(
      tx,
      topics.homes,
      edits.map(({ after }) => configOf(after)),
    );
  }

  private async releaseLeavers(tx: Transaction, { before, after }: CheckedEdit): Promise<void> {
    const { id: homeId, residents = [] } = after.home;
    const staying = new Set(residents.map(({ id }) => id));
    for (const { watch, ...lastEntry } of before?.home.residents ?? []) {
      const { id } = lastEntry;
      if (staying.has(id)) continue;
      await tx.resident.updateMany({ where: { id }, data: { homeId: null, lastEntry } });
      await this.changes.note(tx, { action: 'resident left home', homeId, residentId: id });
    }
  }
}
