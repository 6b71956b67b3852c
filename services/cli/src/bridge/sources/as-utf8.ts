/**
 * A byte-order mark and three ASCII characters. Less would not do: a port may be piped in, and its
 * noise must not make the rest of the stream unreadable.
 */
const UTF16_STARTS = [
  ['utf-16le', /^fffe([0-7].00){3}/],
  ['utf-16be', /^feff(00[0-7].){3}/],
] as const;
const START_BYTES = 8;

/** Windows saves a terminal's log, and PowerShell redirects output, as UTF-16. */
export async function* asUtf8(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (let bytes of input) {
    if (start) {
      bytes = start = Buffer.concat([start, bytes]);
      if (bytes.length < START_BYTES) continue;
      const hex = bytes.toString('hex', 0, START_BYTES);
      const [encoding] = UTF16_STARTS.find(([, form]) => form.test(hex)) ?? [];
      decoder = encoding && new TextDecoder(encoding);
      start = undefined;
    }
    yield decoder ? Buffer.from(decoder.decode(bytes, { stream: true })) : bytes;
  }
  if (start) yield start;
}
