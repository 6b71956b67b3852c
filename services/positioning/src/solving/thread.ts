// The other end of SolverThread.
import { parentPort } from 'node:worker_threads';
import { decodeEvent, topics, type Ranging } from '@hearthwatch/events';
import type { Answer, Request } from './solver-link.js';
import { callSolver, Solver } from './solver.js';

const solver = new Solver();

/** One at a time, so that a round's reports are garbage before the next are made. */
function* decoded(batch: unknown): Iterable<Ranging> {
  for (const bytes of batch as Uint8Array[]) yield decodeEvent(topics.ranging, bytes);
}

function answer({ method, inputs }: Request): Answer {
  try {
    return {
      output: callSolver(solver, method, method === 'solve' ? inputs.map(decoded) : inputs),
    };
  } catch (error) {
    return { error };
  }
}

parentPort?.on('message', (request: Request) => parentPort?.postMessage(answer(request)));
