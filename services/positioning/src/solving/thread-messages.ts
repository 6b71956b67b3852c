// What passes between SolverThread and its thread. Ranging and positions go as one protobuf buffer
// each, which is several times cheaper than the copy that Node would make of the objects.
import { PositionSchema, quickCodec, RangingSchema, type Ranging } from '@hearthwatch/events';
import type { Method, Solved } from './solver.js';

export interface Request {
  readonly method: Method;
  readonly inputs: readonly unknown[];
}

export type Answer = { output: unknown } | { error: unknown };

type PackedSolved = Omit<Solved, 'positions'> & { positions: Uint8Array };

const ranging = quickCodec(RangingSchema);
const positions = quickCodec(PositionSchema);

export function packRequest({ method, inputs }: Request): Request {
  const pack = (batch: unknown): Uint8Array => ranging.encodeAll(batch as Ranging[]);
  return { method, inputs: method === 'solve' ? inputs.map(pack) : inputs };
}

export function unpackInputs({ method, inputs }: Request): readonly unknown[] {
  const unpack = (bytes: unknown): Iterable<Ranging> => ranging.decodeAll(bytes as Uint8Array);
  return method === 'solve' ? inputs.map(unpack) : inputs;
}

function givesPositions(method: Method): boolean {
  return method === 'solve' || method === 'closeOverdue';
}

export function packOutput(method: Method, output: unknown): unknown {
  if (!givesPositions(method)) return output;
  const solved = output as Solved;
  return { ...solved, positions: positions.encodeAll(solved.positions) } satisfies PackedSolved;
}

export function unpackOutput(method: Method, output: unknown): unknown {
  if (!givesPositions(method)) return output;
  const packed = output as PackedSolved;
  return { ...packed, positions: [...positions.decodeAll(packed.positions)] } satisfies Solved;
}
