// protobuf-es reads and writes by reflection, which for a round of ranging costs more than solving
// it. protobufjs compiles a function for each message; here it does so from the same descriptors.
import { create, ScalarType, type DescField, type DescMessage } from '@bufbuild/protobuf';
import type { MessageShape } from '@bufbuild/protobuf';
import protobuf from 'protobufjs/light.js';

export interface Codec<T> {
  encode(message: T): Uint8Array;
  decode(bytes: Uint8Array): T;
  /** Each with its length before it. */
  encodeAll(messages: readonly T[]): Uint8Array;
  /** One at a time, so that each may be garbage before the next is made. */
  decodeAll(bytes: Uint8Array): Iterable<T>;
}

/** Those that both libraries give as the same JavaScript value. */
const SCALARS = new Map<ScalarType | undefined, string>([
  [ScalarType.BOOL, 'bool'],
  [ScalarType.DOUBLE, 'double'],
  [ScalarType.FLOAT, 'float'],
  [ScalarType.STRING, 'string'],
  [ScalarType.UINT32, 'uint32'],
]);

const WIRE_TYPE_BITS = 0b111;

const root = new protobuf.Root();

function fieldOf(field: DescField): protobuf.IField {
  const type = field.message ? typeOf(field.message).name : SCALARS.get(field.scalar);
  if (type === undefined || field.oneof || field.fieldKind === 'map') {
    throw new TypeError(`The quick codec cannot carry ${field.toString()}`);
  }
  const list = { rule: 'repeated', options: { packed: true } };
  return { id: field.number, type, ...(field.fieldKind === 'list' && list) };
}

function typeOf(schema: DescMessage): protobuf.Type {
  const name = schema.typeName.replaceAll('.', '_');
  const known = root.get(name);
  if (known) return known as protobuf.Type;
  const fields = Object.fromEntries(
    schema.fields.map((field) => [field.localName, fieldOf(field)]),
  );
  // As proto2, a zero is read and written like any value.
  const type = protobuf.Type.fromJSON(name, { edition: 'proto2', fields });
  root.add(type);
  // Every field is there from the start, so that all messages of a type have one shape.
  const absent = Object.fromEntries(schema.fields.map(({ localName }) => [localName, undefined]));
  const blank = { ...absent, ...create(schema) };
  // An empty list is shared until the decoder replaces it.
  for (const value of Object.values(blank)) Object.freeze(value);
  type.ctor = function plain() {
    return { ...blank };
  } as unknown as protobuf.Type['ctor'];
  return type;
}

/** Unlike protobuf-es, it trusts the types of what it encodes. */
export function quickCodec<Schema extends DescMessage>(
  schema: Schema,
): Codec<MessageShape<Schema>> {
  const type = typeOf(schema);
  const decode = (reader: protobuf.Reader, length?: number): MessageShape<Schema> =>
    type.decode(reader, length) as unknown as MessageShape<Schema>;
  return {
    encode: (message) => type.encode(message).finish(),
    decode: (bytes) => decode(new protobuf.Reader(bytes)),
    encodeAll: (messages) => {
      const writer = protobuf.Writer.create();
      for (const message of messages) type.encode(message, writer.fork()).ldelim();
      return writer.finish();
    },
    *decodeAll(bytes) {
      const reader = new protobuf.Reader(bytes);
      while (reader.pos < reader.len) yield decode(reader, reader.uint32());
    },
  };
}

/** How many values a message has at its top level, as far as it can be read. */
export function countFields(bytes: Uint8Array): number {
  const reader = new protobuf.Reader(bytes);
  let count = 0;
  try {
    for (; reader.pos < reader.len; count++) reader.skipType(reader.uint32() & WIRE_TYPE_BITS);
  } catch {
    // The rest is not protobuf.
  }
  return count;
}
