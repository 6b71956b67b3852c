import { Database, type rows, type Transaction } from '@hearthwatch/database';
import type { Home, Resident } from '@hearthwatch/home';
import { Injectable } from '@nestjs/common';
import { homesFilter, mayReach, type Caller } from '../access/caller.js';
import { HomeEdits } from '../homes/home-edits.js';
import { requireHome, type StoredHome } from '../homes/stored-home.js';
import { visibleResident } from '../homes/home-fields.js';
import type { Versioning } from '../homes/versions.js';
import { pageOf, type Page } from '../http/paging.js';
import { ApiProblem } from '../http/problem.js';
import type { Move, ResidentsQuery, ResidentView } from './resident.schemas.js';

type Row = rows.Resident & { home: rows.Home | null };

function entryOf({ id, home, lastEntry }: Row): Resident {
  const listed = (home?.document as Home | undefined)?.residents?.find((one) => one.id === id);
  return listed ?? (lastEntry as Resident | null) ?? { id };
}

function viewOf(caller: Caller, entry: Resident, home: string | null): ResidentView {
  return { ...visibleResident(caller, entry), home };
}

export function wearing({ watch, ...entry }: Resident, next: string | null): Resident {
  return next === null ? entry : { ...entry, watch: next };
}

/** A resident is an entry in one home's document. It travels whole, with whatever settings it has. */
@Injectable()
export class ResidentsService {
  constructor(
    private readonly database: Database,
    private readonly edits: HomeEdits,
  ) {}

  async list(
    caller: Caller,
    { home, state, limit, cursor }: ResidentsQuery,
  ): Promise<Page<ResidentView>> {
    if (home !== undefined) await this.reachable(this.database, caller, home);
    const inState = { homeId: state === 'housed' ? { not: null } : null };
    const found = await this.database.resident.findMany({
      where: { id: { gt: cursor }, homeId: home ?? homesFilter(caller), AND: inState },
      include: { home: true },
      orderBy: { id: 'asc' },
      take: limit + 1,
    });
    return pageOf(
      found,
      limit,
      ({ id }) => id,
      (row) => viewOf(caller, entryOf(row), row.homeId),
    );
  }

  async get(caller: Caller, id: string, versioning: Versioning): Promise<ResidentView> {
    const row = await this.find(this.database, caller, id);
    if (row.home) versioning.tell(row.home.updatedAt.getTime());
    return viewOf(caller, entryOf(row), row.homeId);
  }

  add(
    caller: Caller,
    homeId: string,
    entry: Resident,
    versioning: Versioning,
  ): Promise<ResidentView> {
    return this.edits.locked(async (tx) => {
      const home = await requireHome(tx, homeId, versioning);
      // A newcomer who took a discharged resident's id would be given that person's history.
      if (await tx.resident.findUnique({ where: { id: entry.id } })) {
        throw ApiProblem.ofField(
          409,
          'id',
          'is in use; if this is the same person, move them here',
        );
      }
      versioning.tell(await this.rewrite(tx, home, (all) => [...all, entry]));
      return viewOf(caller, entry, homeId);
    });
  }

  change(
    caller: Caller,
    id: string,
    versioning: Versioning,
    change: (entry: Resident) => Resident,
  ): Promise<ResidentView> {
    return this.edits.locked(async (tx) => {
      const row = await this.find(tx, caller, id);
      if (row.homeId === null)
        throw new ApiProblem(409, 'The resident is discharged. Move them to a home first.');
      const entry = change(entryOf(row));
      const home = await requireHome(tx, row.homeId, versioning);
      versioning.tell(
        await this.rewrite(tx, home, (all) => all.map((one) => (one.id === id ? entry : one))),
      );
      return viewOf(caller, entry, row.homeId);
    });
  }

  /** Both homes change in one transaction, so a refusal leaves the resident watched over where they were. */
  move(
    caller: Caller,
    id: string,
    { home, watch }: Move,
    versioning: Versioning,
  ): Promise<ResidentView> {
    return this.edits.locked(async (tx) => {
      const before = await this.takeOut(tx, caller, id, versioning);
      const entry = watch === undefined ? before : wearing(before, watch);
      const target = await this.reachable(tx, caller, home);
      versioning.tell(await this.rewrite(tx, target, (all) => [...all, entry]));
      return viewOf(caller, entry, home);
    });
  }

  discharge(caller: Caller, id: string, versioning: Versioning): Promise<ResidentView> {
    return this.edits.locked(async (tx) =>
      viewOf(caller, wearing(await this.takeOut(tx, caller, id, versioning), null), null),
    );
  }

  private async takeOut(
    tx: Transaction,
    caller: Caller,
    id: string,
    versioning: Versioning,
  ): Promise<Resident> {
    const row = await this.find(tx, caller, id);
    if (row.homeId !== null) {
      const home = await requireHome(tx, row.homeId, versioning);
      await this.rewrite(tx, home, (all) => all.filter((one) => one.id !== id));
    }
    return entryOf(row);
  }

  private async rewrite(
    tx: Transaction,
    before: StoredHome,
    change: (all: Resident[]) => Resident[],
  ): Promise<number> {
    const residents = change(before.home.residents ?? []);
    return (await this.edits.save(tx, before, { ...before.home, residents })).version;
  }

  /** The guard has checked this, but the resident may have moved since. */
  private async find(tx: Transaction, caller: Caller, id: string): Promise<Row> {
    const row = await tx.resident.findUnique({ where: { id }, include: { home: true } });
    if (!row || !mayReach(caller, row.homeId)) throw ApiProblem.notFound('resident');
    return row;
  }

  private reachable(tx: Transaction, caller: Caller, home: string): Promise<StoredHome> {
    if (!mayReach(caller, home)) throw ApiProblem.notFound('home');
    return requireHome(tx, home);
  }
}
