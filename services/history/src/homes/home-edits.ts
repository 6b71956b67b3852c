import { setTimeout as sleep } from 'node:timers/promises';
import { create } from '@bufbuild/protobuf';
import { Database, lock, Prisma, type Transaction } from '@hearthwatch/database';
import { HomeConfigSchema, topics, type HomeConfig } from '@hearthwatch/events';
import { parseHome, parseNewHome, scaleProblems, type Home } from '@hearthwatch/home';
import { Clock } from '@hearthwatch/service-kit';
import { isId } from '@hearthwatch/validation';
import { Injectable } from '@nestjs/common';
import { AccessChanges } from '../access/access-changes.js';
import { ApiProblem } from '../http/problem.js';
import { Outbox } from '../outbox/outbox.js';
import { requireConditions, type Conditions } from './versions.js';

/** An edit is safe once it is committed, so its answer waits only this long for the bus. */
const WAIT_FOR_BUS_MS = 2000;

export interface StoredHome {
  readonly home: Home;
  readonly version: number;
}

export async function findHome(tx: Transaction, id: string): Promise<StoredHome | undefined> {
  const row = isId(id) && (await tx.home.findUnique({ where: { id } }));
  return row ? { home: row.document as Home, version: row.updatedAt.getTime() } : undefined;
}

export async function requireHome(
  tx: Transaction,
  id: string,
  conditions: Conditions = {},
): Promise<StoredHome> {
  const stored = await findHome(tx, id);
  if (!stored) throw ApiProblem.notFound('home');
  requireConditions(conditions, stored.version);
  return stored;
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
    private readonly changes: AccessChanges,
    private readonly clock: Clock,
  ) {}

  async locked<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    const result = await this.database.$transaction(async (tx) => {
      await lock(tx, 'homeEdits');
      return work(tx);
    });
    await Promise.race([this.outbox.flush(), sleep(WAIT_FOR_BUS_MS, undefined, { ref: false })]);
    return result;
  }

  /** Within `locked`. The request was sound alone, so an unsound result is a conflict. */
  async save(
    tx: Transaction,
    before: StoredHome | undefined,
    document: unknown,
  ): Promise<StoredHome> {
    // A plan that was stored at the wrong scale must not block a discharge, or a change of watch.
    const wasPlausible = !before || scaleProblems(before.home).length === 0;
    const checked = wasPlausible ? parseNewHome(document) : parseHome(document);
    if (!checked.ok) throw ApiProblem.ofFields(409, checked.problems);
    const after = { home: checked.value, version: this.versionAfter(before) };
    const { id } = after.home;
    const fields = { document: after.home, updatedAt: new Date(after.version) };
    await tx.home.upsert({ where: { id }, create: { id, ...fields }, update: fields });
    await this.houseResidents(tx, before?.home, after.home);
    await this.outbox.add(tx, topics.homes, [configOf(after)]);
    return after;
  }

  /** Within `locked`. A home that later takes the same id inherits nobody's access. */
  async delete(tx: Transaction, before: StoredHome): Promise<void> {
    const { id, timeZone } = before.home;
    // First, as the alert ledger takes it before these rows. Alerts wait until the commit.
    await lock(tx, 'stream');
    await tx.home.delete({ where: { id } });
    // A later home with this id must not inherit them.
    const ofHome = { where: { homeId: id } };
    await tx.anchorState.deleteMany(ofHome);
    await tx.contact.deleteMany(ofHome);
    await tx.heardDevices.deleteMany(ofHome);
    await tx.mode.deleteMany(ofHome);
    await tx.refusal.deleteMany(ofHome);
    // Alerts stay in their residents' records, under an id that no home can have.
    const closed = {
      state: 'resolved',
      resolvedAt: new Date(this.clock.nowMs()),
      escalateAt: null,
    };
    await tx.alert.updateMany({ where: { homeId: id, state: { not: 'resolved' } }, data: closed });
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
      const configs = (await tx.home.findMany()).map(({ document, updatedAt }) =>
        configOf({ home: document as Home, version: updatedAt.getTime() }),
      );
      await this.outbox.add(tx, topics.homes, configs);
    });
    await this.outbox.send();
  }

  private versionAfter(before: StoredHome | undefined): number {
    return Math.max(this.clock.nowMs(), (before?.version ?? 0) + 1);
  }

  private async houseResidents(
    tx: Transaction,
    before: Home | undefined,
    { id: homeId, residents }: Home,
  ): Promise<void> {
    const ids = (residents ?? []).map(({ id }) => id);
    const elsewhere = await tx.resident.findMany({
      where: { id: { in: ids }, homeId: { not: homeId } },
    });
    if (elsewhere.length > 0) {
      const problems = elsewhere.map(({ id }) => ({
        field: `residents[${ids.indexOf(id)}].id`,
        message: `"${id}" lives in another home; resident ids are global, so move them or use another id`,
      }));
      throw ApiProblem.ofFields(409, problems);
    }
    for (const { watch, ...lastEntry } of before?.residents ?? []) {
      const { id } = lastEntry;
      if (ids.includes(id)) continue;
      await tx.resident.updateMany({ where: { id }, data: { homeId: null, lastEntry } });
      await this.changes.note(tx, { action: 'resident left home', homeId, residentId: id });
    }
    await tx.resident.createMany({ data: ids.map((id) => ({ id })), skipDuplicates: true });
    await tx.resident.updateMany({
      where: { id: { in: ids }, homeId: null },
      data: { homeId, lastEntry: Prisma.DbNull },
    });
  }
}
