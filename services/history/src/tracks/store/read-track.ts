import type { Database } from '@hearthwatch/database';
import { reversed, unpack, type Wanted } from '../packing/piece.js';
import {
  inTrackOrder,
  utcDayStartMs,
  withoutRepeats,
  type StoredPosition,
  type TrackKey,
} from '../packing/stored-position.js';

const USUAL_PIECE_POSITIONS = 200;
/** Unpacking this many holds up the process for a few milliseconds. */
const STRETCH_POSITIONS = 20_000;
/** Rows cost far more to read than packed positions. */
const MOST_ROWS = 5000;
const [FIRST_MS, END_MS] = [Date.UTC(1900, 0, 1), Date.UTC(9999, 11, 31)];

/** `from` is included and `to` is not. */
export interface Span {
  readonly from: TrackKey;
  readonly to: TrackKey;
}

/** All of a track that lies in a span, and perhaps some that does not, still packed. */
export interface Stretch extends Span {
  /** Oldest first. */
  readonly pieces: readonly Uint8Array[];
  /** From the table `positions`. */
  readonly rows: readonly StoredPosition[];
}

export function spanOf(fromMs: number, toMs = END_MS): Span {
  return { from: { timeMs: fromMs, seq: 0 }, to: { timeMs: toMs, seq: 0 } };
}

export const ALL_TIME = spanOf(FIRST_MS);

interface PieceRow extends TrackKey {
  readonly isTail: boolean;
  readonly packed: Uint8Array;
}

/** One statement, as a tail may be sealed at any moment. */
function readPieces(
  database: Database,
  resident: string,
  span: Span,
  count: number,
): Promise<PieceRow[]> {
  const [from, to] = [new Date(span.from.timeMs), new Date(span.to.timeMs)];
  return database.direct`
    SELECT round(date_part('epoch', time) * 1000) AS "timeMs", seq::float8,
      time IS NULL AS "isTail", packed
    FROM (
      (SELECT time, seq, packed FROM track_pieces
        WHERE resident_id = ${resident} AND (time, seq) <= (${from}, ${span.from.seq})
          AND time BETWEEN ${new Date(utcDayStartMs(span.from.timeMs))} AND ${from}
        ORDER BY time DESC, seq DESC LIMIT 1)
      UNION ALL
      (SELECT time, seq, packed FROM track_pieces
        WHERE resident_id = ${resident} AND (time, seq) > (${from}, ${span.from.seq})
          AND time >= ${from} AND time < ${to}
        ORDER BY time, seq LIMIT ${count})
      UNION ALL
      SELECT NULL, NULL, tail FROM locations WHERE resident_id = ${resident}
    ) found ORDER BY time NULLS LAST, found.seq`;
}

async function readRows(
  database: Database,
  resident: string,
  span: Span,
  count: number,
): Promise<StoredPosition[]> {
  const [from, to] = [new Date(span.from.timeMs), new Date(span.to.timeMs)];
  const [{ json }] = await database.$queryRaw<[{ json: string | null }]>`
    SELECT json_agg(found ORDER BY "timeMs", seq)::text AS json FROM (
      SELECT round(date_part('epoch', time) * 1000) AS "timeMs", seq,
        round(date_part('epoch', received_at) * 1000) AS "receivedAtMs",
        device_time_ms AS "deviceTimeMs", home_id AS home, room, floor, x, y, z,
        accuracy_m AS "accuracyM"
      FROM positions
      WHERE resident_id = ${resident} AND (time, seq) >= (${from}, ${span.from.seq})
        AND time >= ${from} AND time < ${to}
      ORDER BY time, seq LIMIT ${count}) found`;
  return JSON.parse(json ?? '[]') as StoredPosition[];
}

/** Reads a span in stretches of about `size` positions, holding no connection in between. */
export async function* readStretches(
  database: Database,
  resident: string,
  span: Span,
  size = STRETCH_POSITIONS,
): AsyncGenerator<Stretch> {
  const mostPieces = Math.ceil(size / USUAL_PIECE_POSITIONS) + 1;
  const mostRows = Math.min(size, MOST_ROWS) + 1;
  for (let { from } = span; inTrackOrder(from, span.to) < 0;) {
    const rest = { from, to: span.to };
    const found = await readPieces(database, resident, rest, mostPieces);
    const rows = await readRows(database, resident, rest, mostRows);
    const later = found.filter((piece) => !piece.isTail && inTrackOrder(piece, rest.from) > 0);
    // Where a list was cut off, its last item starts the next stretch.
    const [to = span.to] = [later[mostPieces - 1], rows[mostRows - 1]]
      .flatMap((end) => (end ? [{ timeMs: end.timeMs, seq: end.seq }] : []))
      .sort(inTrackOrder);
    const pieces = found
      .filter((piece) => piece.isTail || inTrackOrder(piece, to) < 0)
      .map(({ isTail, packed }) => (isTail ? reversed(packed) : packed));
    yield { from, to, pieces, rows };
    from = to;
  }
}

/** In track order, which is also the order in which `isWanted` is asked. */
export function positionsIn(
  { from, to, pieces, rows }: Stretch,
  isWanted?: Wanted,
): StoredPosition[] {
  const keeps: Wanted = (key) =>
    inTrackOrder(key, from) >= 0 && inTrackOrder(key, to) < 0 && (isWanted?.(key) ?? true);
  const unpacked = (wanted?: Wanted): StoredPosition[] =>
    ([] as StoredPosition[]).concat(...pieces.map((piece) => unpack(piece, wanted)));
  return rows.length > 0 ? withoutRepeats([...rows, ...unpacked()]).filter(keeps) : unpacked(keeps);
}

/** A resident's positions in track order, in batches that are never empty. */
export async function* readTrack(
  database: Database,
  resident: string,
  span: Span,
  size?: number,
): AsyncGenerator<StoredPosition[]> {
  for await (const stretch of readStretches(database, resident, span, size)) {
    const positions = positionsIn(stretch);
    if (positions.length > 0) yield positions;
  }
}

export async function countPacked(database: Database, resident: string): Promise<number> {
  const [{ sealed, tail }] = await database.$queryRaw<[{ sealed: bigint; tail: Uint8Array }]>`
    SELECT (SELECT coalesce(sum(count), 0) FROM track_pieces WHERE resident_id = ${resident}) AS sealed,
      coalesce((SELECT tail FROM locations WHERE resident_id = ${resident}), '') AS tail`;
  return Number(sealed) + unpack(reversed(tail)).length;
}
