// The stored form of a run of positions; docs/history.md describes it. Each position is written as
// its differences from what the one before predicts, so a piece grows by appending alone.
import { ByteReader, ByteWriter } from './bytes.js';
import {
  LARGEST_PACKED,
  utcDayStartMs,
  type StoredPosition,
  type TrackKey,
} from './stored-position.js';

const FORMAT = 1;

/** Four rows with pieces of this size fill a page of Postgres, and none goes to TOAST. */
const FULL_BYTES = 1870;

// The bits of a position's first byte, which say what follows.
const [TIME, SEQ, DELAY, X, Y, Z, ACCURACY, RARE] = [1, 2, 4, 8, 16, 32, 64, 128];
// The bits of the byte that RARE announces.
const [HOME, ROOM, FLOOR, DEVICE_OFFSET, DEVICE_FLOAT, NO_DEVICE] = [1, 2, 4, 8, 16, 32];

/** What the writer and the reader both know after a position. */
class Prediction {
  timeMs = 0;
  timeStepMs = 0;
  seq = 0;
  seqStep = 0;
  delayMs = 0;
  xMm = 0;
  yMm = 0;
  zMm = 0;
  accuracyMm = 0;
  home = '';
  room: string | null = null;
  floor: string | null = null;
  deviceOffsetMs: number | null = null;
}

export class Piece {
  count = 0;
  last: StoredPosition;
  latestReceiptMs = -Infinity;
  private readonly writer = new ByteWriter();
  private readonly known = new Prediction();

  constructor(readonly first: StoredPosition) {
    this.last = first;
    this.writer.byte(FORMAT);
    this.add(first);
  }

  get byteLength(): number {
    return this.writer.length;
  }

  bytes(from = 0): Buffer {
    return this.writer.bytes(from);
  }

  /** A piece stays within a UTC day, and so within the partition that it expires with. */
  takes({ timeMs }: StoredPosition): boolean {
    return (
      this.byteLength < FULL_BYTES && utcDayStartMs(timeMs) === utcDayStartMs(this.first.timeMs)
    );
  }

  add(position: StoredPosition): void {
    const { known, writer } = this;
    const { timeMs, seq, receivedAtMs } = position;
    const differences = [
      timeMs - known.timeMs - known.timeStepMs,
      seq - known.seq - known.seqStep,
      receivedAtMs - timeMs - known.delayMs,
      -known.xMm + (known.xMm = Math.round(position.x * 1000)),
      -known.yMm + (known.yMm = Math.round(position.y * 1000)),
      -known.zMm + (known.zMm = Math.round(position.z * 1000)),
      -known.accuracyMm + (known.accuracyMm = Math.round(position.accuracyM * 1000)),
    ];
    const rare = this.rareChanges(position);
    writer.byte(
      differences.reduce((bits, value, n) => (value ? bits | (1 << n) : bits), rare && RARE),
    );
    for (const difference of differences) if (difference !== 0) writer.integer(difference);
    if (rare) this.writeRare(rare, position);

    if (this.count > 0) {
      known.timeStepMs = timeMs - known.timeMs;
      known.seqStep = seq - known.seq;
    }
    known.timeMs = timeMs;
    known.seq = seq;
    known.delayMs = receivedAtMs - timeMs;
    this.count++;
    this.last = position;
    this.latestReceiptMs = Math.max(this.latestReceiptMs, receivedAtMs);
  }

  private rareChanges({ home, room, floor, timeMs, deviceTimeMs }: StoredPosition): number {
    const { known } = this;
    const names =
      (home === known.home ? 0 : HOME) |
      (room === known.room ? 0 : ROOM) |
      (floor === known.floor ? 0 : FLOOR);
    if (deviceTimeMs === null) return names | (known.deviceOffsetMs === null ? 0 : NO_DEVICE);
    if (!Number.isInteger(deviceTimeMs) || Math.abs(deviceTimeMs) > LARGEST_PACKED) {
      return names | DEVICE_FLOAT;
    }
    return names | (deviceTimeMs - timeMs === known.deviceOffsetMs ? 0 : DEVICE_OFFSET);
  }

  private writeRare(rare: number, position: StoredPosition): void {
    const { known, writer } = this;
    const deviceTimeMs = position.deviceTimeMs ?? 0;
    writer.byte(rare);
    if (rare & HOME) writer.text((known.home = position.home));
    if (rare & ROOM) writer.text((known.room = position.room));
    if (rare & FLOOR) writer.text((known.floor = position.floor));
    if (rare & DEVICE_OFFSET) {
      const offsetMs = deviceTimeMs - position.timeMs;
      writer.integer(offsetMs - (known.deviceOffsetMs ?? 0));
      known.deviceOffsetMs = offsetMs;
    }
    if (rare & DEVICE_FLOAT) writer.float(deviceTimeMs);
    if (rare & NO_DEVICE) known.deviceOffsetMs = null;
  }
}

/** Packs positions that are in track order, carrying on with `open`, which is then the first piece. */
export function pack(positions: readonly StoredPosition[], open?: Piece): Piece[] {
  const pieces = open ? [open] : [];
  for (const position of positions) {
    const piece = pieces.at(-1);
    if (piece?.takes(position)) piece.add(position);
    else pieces.push(new Piece(position));
  }
  return pieces;
}

/** Gives the device's time if it is written out in full. */
function readRare(reader: ByteReader, known: Prediction): number | undefined {
  const rare = reader.byte();
  if (rare & HOME) known.home = reader.text() ?? '';
  if (rare & ROOM) known.room = reader.text();
  if (rare & FLOOR) known.floor = reader.text();
  if (rare & DEVICE_OFFSET) known.deviceOffsetMs = (known.deviceOffsetMs ?? 0) + reader.integer();
  if (rare & NO_DEVICE) known.deviceOffsetMs = null;
  return rare & DEVICE_FLOAT ? reader.float() : undefined;
}

/** Is asked about each position in turn. The key is reused, so it must not be kept. */
export type Wanted = (key: TrackKey) => boolean;

/** No bytes are no positions. Passing over a position costs far less than making it. */
export function unpack(bytes: Uint8Array, isWanted?: Wanted): StoredPosition[] {
  const positions: StoredPosition[] = [];
  const [reader, known] = [new ByteReader(bytes), new Prediction()];
  if (reader.hasMore && reader.byte() !== FORMAT) {
    throw new RangeError(`A piece of a stored track has the unknown format ${bytes[0]}.`);
  }
  for (let isFirst = true; reader.hasMore; isFirst = false) {
    const bits = reader.byte();
    if (bits & TIME) known.timeStepMs += reader.integer();
    if (bits & SEQ) known.seqStep += reader.integer();
    if (bits & DELAY) known.delayMs += reader.integer();
    if (bits & X) known.xMm += reader.integer();
    if (bits & Y) known.yMm += reader.integer();
    if (bits & Z) known.zMm += reader.integer();
    if (bits & ACCURACY) known.accuracyMm += reader.integer();
    const fullDeviceTimeMs = bits & RARE ? readRare(reader, known) : undefined;
    const timeMs = (known.timeMs += known.timeStepMs);
    const seq = (known.seq += known.seqStep);
    if (isFirst) known.timeStepMs = known.seqStep = 0;
    if (isWanted && !isWanted(known)) continue;
    positions.push({
      timeMs,
      seq,
      receivedAtMs: timeMs + known.delayMs,
      deviceTimeMs:
        fullDeviceTimeMs ?? (known.deviceOffsetMs === null ? null : timeMs + known.deviceOffsetMs),
      home: known.home,
      room: known.room,
      floor: known.floor,
      x: known.xMm / 1000,
      y: known.yMm / 1000,
      z: known.zMm / 1000,
      accuracyM: known.accuracyMm / 1000,
    });
  }
  return positions;
}

/**
 * A tail is stored last byte first. A row that grows at the front keeps its end, and Postgres
 * leaves an unchanged end out of the write-ahead log.
 */
export function reversed(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes).reverse();
}
