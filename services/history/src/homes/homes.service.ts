import { Database, mqttUsername, type Transaction } from '@hearthwatch/database';
import type { Home } from '@hearthwatch/home';
import { BrokerLogins } from '@hearthwatch/mqtt-link';
import { Injectable } from '@nestjs/common';
import { allows, homesFilter, type Caller } from '../access/caller.js';
import { pageOf, type Page } from '../http/paging.js';
import { ApiProblem } from '../http/problem.js';
import { HomeEdits } from './home-edits.js';
import { findHome, requireHome, type StoredHome } from './stored-home.js';
import { visibleHome, withInstallation } from './home-fields.js';
import { requireConditions, type Conditions, type Versioning } from './versions.js';

/** Taking in a discharged resident opens their history, which only a caller with every home may. */
async function requireNoneDischarged(tx: Transaction, { residents = [] }: Home): Promise<void> {
  const where = { id: { in: residents.map(({ id }) => id) }, homeId: null };
  if (await tx.resident.findFirst({ where })) {
    throw ApiProblem.ofField(409, 'residents', 'has an id that is in use; resident ids are global');
  }
}

@Injectable()
export class HomesService {
  constructor(
    private readonly database: Database,
    private readonly edits: HomeEdits,
    private readonly broker: BrokerLogins,
  ) {}

  /** The whole document. Pass it through `visibleHome` before a caller sees it. */
  async get(id: string): Promise<Home> {
    return (await this.read(id)).home;
  }

  read(id: string): Promise<StoredHome> {
    return requireHome(this.database, id);
  }

  async list(caller: Caller, limit: number, after: string | undefined): Promise<Page<Home>> {
    const found = await this.database.home.findMany({
      where: { id: { ...homesFilter(caller), gt: after } },
      orderBy: { id: 'asc' },
      take: limit + 1,
    });
    return pageOf(
      found,
      limit,
      ({ id }) => id,
      ({ document }) => visibleHome(caller, document as Home),
    );
  }

  put(
    caller: Caller,
    sent: Home,
    conditions: Conditions = {},
  ): Promise<StoredHome & { created: boolean }> {
    return this.edits.locked(async (tx) => {
      const before = await findHome(tx, sent.id);
      requireConditions(conditions, before?.version);
      let document: unknown = sent;
      if (!allows(caller, 'homes:manage')) {
        if (!before) throw new ApiProblem(403, 'Only an admin may register a home.');
        document = withInstallation(before.home, sent);
      }
      if (caller.homes !== 'all') await requireNoneDischarged(tx, sent);
      return { ...(await this.edits.save(tx, before, document)), created: !before };
    });
  }

  /** Changes a part of the document as it stands at that moment, so edits of other parts survive. */
  async edit(id: string, versioning: Versioning, change: (home: Home) => Home): Promise<void> {
    const { version } = await this.edits.locked(async (tx) => {
      const before = await requireHome(tx, id, versioning);
      return this.edits.save(tx, before, change(before.home));
    });
    versioning.tell(version);
  }

  async delete(caller: Caller, id: string, conditions: Conditions): Promise<void> {
    const login = { home: id, username: mqttUsername(id) };
    await this.edits.locked(async (tx) => {
      const before = await requireHome(tx, id, conditions);
      if (before.home.residents?.length) {
        throw new ApiProblem(409, 'The home has residents. Move or discharge them first.');
      }
      // Its caregivers lose the home, and would lose sight of the alert with it.
      const where = { homeId: id, residentId: { not: null }, state: { not: 'resolved' } };
      if (await tx.alert.findFirst({ where })) {
        throw new ApiProblem(409, 'The home has alerts about a resident. Resolve them first.');
      }
      // Before the commit, so that a broker which is away leaves the home there to delete again.
      await this.broker.revoke(login);
      await this.edits.delete(tx, before, caller);
    });
    // Until the commit, a device could still log in again to a broker that asks our database.
    await this.broker.revoke(login).catch(() => undefined);
  }
}
