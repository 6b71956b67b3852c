import { Worker } from 'node:worker_threads';
import { callSolver, Solver, type Method } from './solver.js';
import { packRequest, unpackOutput, type Answer, type Request } from './thread-messages.js';

/** Calls are carried out in the order in which they are made. */
export abstract class SolverLink {
  call<M extends Method>(
    method: M,
    ...inputs: Parameters<Solver[M]>
  ): Promise<ReturnType<Solver[M]>> {
    return this.carryOut({ method, inputs }) as Promise<ReturnType<Solver[M]>>;
  }

  abstract close(): Promise<void>;

  protected abstract carryOut(request: Request): Promise<unknown>;
}

export class LocalSolver extends SolverLink {
  private readonly solver = new Solver();

  close(): Promise<void> {
    return Promise.resolve();
  }

  protected carryOut({ method, inputs }: Request): Promise<unknown> {
    return new Promise((resolve) => {
      resolve(callSolver(this.solver, method, inputs));
    });
  }
}

/**
 * For a process that does much else: solving is then half of its work, and holds up no SOS. Nothing
 * listens for the thread's failure, so that ends the process rather than leave it without positions.
 */
export class SolverThread extends SolverLink {
  private readonly worker: Worker;
  private readonly asked: { resolve(output: unknown): void; reject(error: unknown): void }[] = [];

  /** `script` is the build of thread.ts. */
  constructor(script: URL) {
    super();
    this.worker = new Worker(script).on('message', (answer: Answer) => {
      const asker = this.asked.shift();
      if ('error' in answer) asker?.reject(answer.error);
      else asker?.resolve(answer.output);
    });
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  protected async carryOut(request: Request): Promise<unknown> {
    const output = await new Promise((resolve, reject) => {
      this.worker.postMessage(packRequest(request));
      this.asked.push({ resolve, reject });
    });
    return unpackOutput(request.method, output);
  }
}
