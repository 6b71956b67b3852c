// Kafka's record format (https://kafka.apache.org/documentation/#record). The build puts this in
// the place of kafkajs's own encoder, whose buffer for each header and each number costs a third
// of all that ingestion does.

type Bytes = Buffer | string;

export interface RecordFields {
  readonly offsetDelta: number;
  readonly timestampDelta: number;
  readonly key: Bytes;
  readonly value: Bytes;
  readonly headers: Readonly<Record<string, Bytes>>;
}

const LONGEST_VARINT = 5;
const MOST_BYTES_PER_CHARACTER = 3;
const SLAB_BYTES = 256 * 1024;

let slab = Buffer.allocUnsafe(0);
let at = 0;

/** Zigzag, for a value that is not negative. */
function writeVarint(value: number): void {
  let rest = value << 1;
  for (; rest > 0x7f; rest >>>= 7) slab[at++] = (rest & 0x7f) | 0x80;
  slab[at++] = rest;
}

function writeBytes(bytes: Bytes): void {
  const start = at;
  writeVarint(bytes.length);
  if (typeof bytes !== 'string') {
    slab.set(bytes, at);
    at += bytes.length;
    return;
  }
  // For text this short, a loop is quicker than a call into Node.
  let allBits = 0;
  for (let index = 0; index < bytes.length; index++) {
    allBits |= slab[at++] = bytes.charCodeAt(index);
  }
  if (allBits < 0x80) return;
  at = start;
  writeBytes(Buffer.from(bytes));
}

function roomFor(bytes: Bytes): number {
  return LONGEST_VARINT + bytes.length * (typeof bytes === 'string' ? MOST_BYTES_PER_CHARACTER : 1);
}

/** Gives as much of a kafkajs Encoder as kafkajs then uses. */
export function quickRecord(fields: RecordFields): { buf: Buffer; buffer: Buffer } {
  const { offsetDelta, timestampDelta, key, value } = fields;
  const headers = Object.entries(fields.headers);
  let room = 5 * LONGEST_VARINT + roomFor(key) + roomFor(value);
  for (const [name, text] of headers) room += roomFor(name) + roomFor(text);
  if (at + room > slab.length) [slab, at] = [Buffer.allocUnsafe(Math.max(room, SLAB_BYTES)), 0];

  const body = (at += LONGEST_VARINT);
  // The attributes, of which there are none.
  slab[at++] = 0;
  writeVarint(timestampDelta);
  writeVarint(offsetDelta);
  writeBytes(key);
  writeBytes(value);
  writeVarint(headers.length);
  for (const [name, text] of headers) {
    writeBytes(name);
    writeBytes(text);
  }
  const end = at;
  const start = (at = body - Math.ceil((32 - Math.clz32((end - body) << 1)) / 7));
  writeVarint(end - body);
  at = end;
  const buffer = slab.subarray(start, end);
  return { buf: buffer, buffer };
}
