// Arrays in Postgres's binary form (`array_recv` in arrayfuncs.c). The driver sends bytes as they
// are, so neither side prints or parses a number. The query has to cast each to its type.

const HEADER_BYTES = 20;
const POSTGRES_EPOCH_MS = Date.UTC(2000, 0, 1);

type Encoder<T> = (values: readonly (T | null)[]) => Buffer;

/** `write` gives the offset after the value; `mostBytes` may overestimate. */
function encoder<T>(
  typeOid: number,
  mostBytes: (value: T) => number,
  write: (bytes: Buffer, value: T, at: number) => number,
): Encoder<T> {
  return (values) => {
    let size = HEADER_BYTES;
    // Every type of array comes through these loops, so an iterator would not be optimised away.
    values.forEach((value) => (size += 4 + (value === null ? 0 : mostBytes(value))));
    const bytes = Buffer.allocUnsafe(size);
    // One dimension, whether there are nulls, the type, the length and the first index.
    const header = [1, Number(values.includes(null)), typeOid, values.length, 1];
    let at = header.reduce((offset, field) => bytes.writeInt32BE(field, offset), 0);
    values.forEach((value) => {
      const end = value === null ? at + 4 : write(bytes, value, at + 4);
      bytes.writeInt32BE(value === null ? -1 : end - at - 4, at);
      at = end;
    });
    return bytes.subarray(0, at);
  };
}

/** Ids are short and ASCII, for which a loop is quicker than a call into the runtime. */
function writeText(bytes: Buffer, text: string, at: number): number {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f) return at + bytes.write(text, at);
    bytes[at + index] = code;
  }
  return at + text.length;
}

export const binaryArray = {
  boolean: encoder<boolean>(
    16,
    () => 1,
    (bytes, value, at) => bytes.writeUInt8(Number(value), at),
  ),
  bytea: encoder<Uint8Array>(
    17,
    (value) => value.length,
    (bytes, value, at) => {
      bytes.set(value, at);
      return at + value.length;
    },
  ),
  bigint: encoder<number>(
    20,
    () => 8,
    (bytes, value, at) => bytes.writeBigInt64BE(BigInt(value), at),
  ),
  text: encoder<string>(25, (value) => 3 * value.length, writeText),
  xid: encoder<number>(
    28,
    () => 4,
    (bytes, value, at) => bytes.writeUInt32BE(value, at),
  ),
  real: encoder<number>(
    700,
    () => 4,
    (bytes, value, at) => bytes.writeFloatBE(value, at),
  ),
  /** From whole Unix milliseconds. */
  timestamptz: encoder<number>(
    1184,
    () => 8,
    (bytes, timeMs, at) => bytes.writeBigInt64BE(BigInt(timeMs - POSTGRES_EPOCH_MS) * 1000n, at),
  ),
};
