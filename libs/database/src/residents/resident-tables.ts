export interface ResidentTable {
  readonly name: string;
  /** When we learned of a row. It tells an erased resident from a later holder of their id. */
  readonly learnedAt?: string;
}

/**
 * Each table with a `resident_id` column is in this list or the next; a test checks. Listing a table
 * puts it in a resident's export and erasure, and guards it against late rows. Tables that hang on
 * one of these by a cascading foreign key need no entry. A guarded insert may store nothing, which
 * Prisma's `create` takes for a failure: a consumer uses `createMany`, or filters first.
 */
export const RESIDENT_TABLES: readonly ResidentTable[] = [
  { name: 'alerts', learnedAt: 'raised_at' },
  { name: 'batteries', learnedAt: 'time' },
  { name: 'dead_letters', learnedAt: 'time' },
  { name: 'deliveries', learnedAt: 'created_at' },
  { name: 'locations', learnedAt: 'time' },
  { name: 'messages', learnedAt: 'time' },
  { name: 'modes' },
  { name: 'positions', learnedAt: 'received_at' },
  { name: 'track_pieces', learnedAt: 'received_at' },
  { name: 'visits', learnedAt: 'entered_at' },
  { name: 'vitals', learnedAt: 'received_at' },
  { name: 'watch_messages', learnedAt: 'received_at' },
];

/** Exported, but not erased: the record of who read someone's data, and who erased it, must stand. */
export const TABLES_KEPT_AFTER_ERASURE: readonly ResidentTable[] = [{ name: 'audit_entries' }];
