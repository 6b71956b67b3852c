import { binaryArray, type Database } from '@hearthwatch/database';
import { reversed } from '../packing/piece.js';
import type { TrackChange } from '../packing/track-change.js';
import { spotColumns } from './spot-columns.js';

const { bigint, boolean, bytea, text, timestamptz, xid } = binaryArray;
const NO_BYTES = new Uint8Array();

export interface Write {
  readonly resident: string;
  /** Of the resident's row in `locations` that the change was worked out from. */
  readonly version: number;
  readonly change: TrackChange;
}

export interface Written {
  /** Of every row that was written. */
  readonly version: number;
  /** Those whose rows had changed or gone. Nothing of theirs was written. */
  readonly missed: ReadonlySet<string>;
}

/** One statement, so that a position is never in both a tail and a piece, or in neither. */
export async function writeChanges(database: Database, writes: readonly Write[]): Promise<Written> {
  const changes = writes.map(({ change }) => change);
  const { home, time, x, y, z, room, floor, accuracyM } = spotColumns(
    changes.map(({ spot }) => spot),
  );
  const tails = changes.map(({ tail, keptBytes }) =>
    tail ? reversed(tail.bytes(keptBytes)) : NO_BYTES,
  );
  const sealing = writes.filter(({ change }) => change.pieces.length > 0);
  const owners = sealing.flatMap(({ resident, change }) => change.pieces.map(() => resident));
  const pieces = sealing.flatMap(({ change }) => change.pieces);
  const [written] = await database.direct<{ version: string; missed: string[] }>`
    SELECT version, missed FROM store_tracks(
      ${text(writes.map(({ resident }) => resident))}::text[],
      ${xid(writes.map((write) => write.version))}::xid[],
      ${home}::text[], ${time}::timestamptz[], ${x}::real[], ${y}::real[], ${z}::real[],
      ${room}::text[], ${floor}::text[], ${accuracyM}::real[],
      ${boolean(changes.map(({ keptBytes }) => keptBytes > 0))}::boolean[],
      ${bytea(tails)}::bytea[],
      ${text(owners)}::text[],
      ${timestamptz(pieces.map(({ first }) => first.timeMs))}::timestamptz[],
      ${bigint(pieces.map(({ first }) => first.seq))}::bigint[],
      ${timestamptz(pieces.map(({ latestReceiptMs }) => latestReceiptMs))}::timestamptz[],
      ${bigint(pieces.map(({ count }) => count))}::bigint[],
      ${bytea(pieces.map((piece) => piece.bytes()))}::bytea[])`;
  return { version: Number(written?.version), missed: new Set(written?.missed) };
}
