// The other end of SolverThread.
import { parentPort } from 'node:worker_threads';
import { callSolver, Solver } from './solver.js';
import { packOutput, unpackInputs, type Answer, type Request } from './thread-messages.js';

const solver = new Solver();

function answer(request: Request): Answer {
  const { method } = request;
  try {
    return { output: packOutput(method, callSolver(solver, method, unpackInputs(request))) };
  } catch (error) {
    return { error };
  }
}

parentPort?.on('message', (request: Request) => parentPort?.postMessage(answer(request)));
