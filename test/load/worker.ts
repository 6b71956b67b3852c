import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { messageOf } from '@hearthwatch/validation';

type Methods = Record<string, (input: never) => Promise<unknown>>;
type Answer = { output: unknown } | { error: string };

/** The child's side of a Worker. It ends with its parent. */
export function answerCalls(methods: Methods): void {
  process.on('message', ({ name, input }: { name: string; input: never }) => {
    methods[name]?.(input).then(
      (output) => process.send?.({ output }),
      (error: unknown) => process.send?.({ error: messageOf(error) }),
    );
  });
  process.on('disconnect', () => process.exit());
  process.send?.({ output: 'ready' });
}

/** A script in a process of its own, whose methods are called one at a time. */
export class Worker<T extends Methods> {
  private readonly exited = new AbortController();

  private constructor(private readonly child: ChildProcess) {
    child.once('exit', () => {
      this.exited.abort();
    });
  }

  static async start<T extends Methods>(script: URL): Promise<Worker<T>> {
    const worker = new Worker<T>(
      fork(script, { execArgv: ['--import', 'tsx'], serialization: 'advanced' }),
    );
    await worker.answer();
    return worker;
  }

  get pid(): number {
    return this.child.pid ?? 0;
  }

  call<K extends keyof T>(name: K, input: Parameters<T[K]>[0]): ReturnType<T[K]> {
    this.child.send({ name, input });
    return this.answer() as ReturnType<T[K]>;
  }

  async close(): Promise<void> {
    if (this.child.kill('SIGKILL')) await once(this.child, 'exit');
  }

  private async answer(): Promise<unknown> {
    const [answer] = (await once(this.child, 'message', this.exited)) as [Answer];
    if ('error' in answer) throw new Error(answer.error);
    return answer.output;
  }
}
