import { Database, hashSecret, newSecret, type rows } from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { validate as isUuid } from 'uuid';
import { AccessChanges } from '../access/access-changes.js';
import type { Caller } from '../access/caller.js';
import type { Permission } from '../access/permissions.js';
import { holdHomes } from '../homes/hold-homes.js';
import { pageOf, type Page } from '../http/paging.js';
import { ApiProblem } from '../http/problem.js';
import { timePage } from '../http/time-pages.js';
import {
  KEY_PREFIX,
  type CreatedKey,
  type KeysQuery,
  type KeyView,
  type NewKey,
} from './key.schemas.js';

const USUAL_LIFE_MS = 365 * 86_400_000;

function keyView(row: rows.ApiKey): KeyView {
  return {
    id: row.id,
    name: row.name,
    permissions: row.permissions as Permission[],
    homes: row.allHomes ? 'all' : row.homes,
    createdBy: row.createdBy,
    createdAt: row.createdAt.toISOString(),
    expiresAt: row.expiresAt.toISOString(),
    revokedAt: row.revokedAt?.toISOString() ?? null,
  };
}

@Injectable()
export class KeysService {
  constructor(
    private readonly database: Database,
    private readonly changes: AccessChanges,
    private readonly clock: Clock,
  ) {}

  async create(
    caller: Caller,
    { name, permissions, homes, expiresAt }: NewKey,
  ): Promise<CreatedKey> {
    const createdAt = new Date(this.clock.nowMs());
    if (expiresAt && expiresAt <= createdAt)
      throw ApiProblem.ofField(400, 'expiresAt', 'has passed');
    const key = KEY_PREFIX + newSecret();
    const row = await this.database.$transaction(async (tx) =>
      tx.apiKey.create({
        data: {
          hash: hashSecret(key),
          name,
          permissions: [...new Set(permissions)],
          allHomes: homes === 'all',
          homes: homes === 'all' ? [] : await holdHomes(tx, homes),
          createdBy: caller.name,
          createdAt,
          expiresAt: expiresAt ?? new Date(createdAt.getTime() + USUAL_LIFE_MS),
        },
      }),
    );
    return { ...keyView(row), key };
  }

  async list({ limit, cursor }: KeysQuery): Promise<Page<KeyView>> {
    const found = await this.database.apiKey.findMany(timePage('createdAt', 'desc', limit, cursor));
    return pageOf(found, limit, ({ createdAt, id }) => [createdAt, id], keyView);
  }

  /** The row stays, to say what the key in old audit entries could do. */
  async revoke(id: string): Promise<void> {
    await this.database.$transaction(async (tx) => {
      const row = isUuid(id) && (await tx.apiKey.findUnique({ where: { id } }));
      if (!row) throw ApiProblem.notFound('key');
      if (row.revokedAt) return;
      await tx.apiKey.update({ where: { id }, data: { revokedAt: new Date(this.clock.nowMs()) } });
      await this.changes.note(tx, { action: 'key revoked', target: id });
    });
  }
}
