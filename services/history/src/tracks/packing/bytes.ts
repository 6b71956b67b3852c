// Integers are zigzag varints, as in protobuf. Protobuf's own reader gives those beyond 32 bits as
// BigInt, which would be most of the cost of reading a day.

export class ByteWriter {
  length = 0;
  private buffer = Buffer.allocUnsafeSlow(256);

  /** A view, which later writes leave as it is. */
  bytes(from = 0): Buffer {
    return this.buffer.subarray(from, this.length);
  }

  byte(value: number): void {
    if (this.length === this.buffer.length) {
      const larger = Buffer.allocUnsafeSlow(2 * this.length);
      this.buffer.copy(larger);
      this.buffer = larger;
    }
    this.buffer[this.length++] = value;
  }

  integer(value: number): void {
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte(0x80 + (rest % 0x80));
    this.byte(rest);
  }

  float(value: number): void {
    const bytes = Buffer.alloc(8);
    bytes.writeDoubleLE(value);
    for (const byte of bytes) this.byte(byte);
  }

  /** Its length in bytes, or -1 for null, and then UTF-8. */
  text(value: string | null): void {
    const bytes = Buffer.from(value ?? '');
    this.integer(value === null ? -1 : bytes.length);
    for (const byte of bytes) this.byte(byte);
  }
}

export class ByteReader {
  private readonly buffer: Buffer;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get hasMore(): boolean {
    return this.at < this.buffer.length;
  }

  byte(): number {
    return this.buffer[this.at++] ?? cutShort();
  }

  integer(): number {
    const first = this.byte();
    // The sign is the lowest bit. Most differences fit in the six above it.
    const low = (first & 0x7f) >> 1;
    const size = first < 0x80 ? low : low + 0x40 * this.unsigned();
    return first & 1 ? -size - 1 : size;
  }

  float(): number {
    return this.buffer.readDoubleLE(this.skip(8));
  }

  text(): string | null {
    const length = this.integer();
    return length < 0 ? null : this.buffer.toString('utf8', this.skip(length), this.at);
  }

  private unsigned(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  private skip(length: number): number {
    if (this.at + length > this.buffer.length) cutShort();
    this.at += length;
    return this.at - length;
  }
}

function cutShort(): never {
  throw new RangeError('A piece of a stored track is cut short.');
}
