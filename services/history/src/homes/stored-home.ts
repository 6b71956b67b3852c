import type { rows, Transaction } from '@hearthwatch/database';
import type { Home } from '@hearthwatch/home';
import { isId } from '@hearthwatch/validation';
import { ApiProblem } from '../http/problem.js';
import { requireConditions, type Conditions } from './versions.js';

export interface StoredHome {
  readonly home: Home;
  readonly version: number;
}

export function storedHome({ document, updatedAt }: rows.Home): StoredHome {
  return { home: document as Home, version: updatedAt.getTime() };
}

export async function findHome(tx: Transaction, id: string): Promise<StoredHome | undefined> {
  const row = isId(id) && (await tx.home.findUnique({ where: { id } }));
  return row ? storedHome(row) : undefined;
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
