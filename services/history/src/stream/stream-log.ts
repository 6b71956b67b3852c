import { lock, type Transaction } from '@hearthwatch/database';

export interface StreamNote {
  /** `access` makes every open stream check its caller again. */
  readonly type: 'alert' | 'message' | 'access';
  readonly homeId?: string;
  readonly ref?: string;
}

/** The lock makes rows commit in the order of their numbers, so that a reader never skips one. */
export async function tellStream(tx: Transaction, notes: StreamNote[]): Promise<void> {
  if (notes.length === 0) return;
  await lock(tx, 'stream');
  await tellLockedStream(tx, notes);
}

/** For a transaction that holds the lock already. */
export async function tellLockedStream(tx: Transaction, notes: StreamNote[]): Promise<void> {
  if (notes.length > 0) await tx.streamEvent.createMany({ data: notes });
}
