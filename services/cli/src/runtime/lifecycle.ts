import { StopList } from '@hearthwatch/service-kit';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** One Ctrl-C arrives twice under npm: from the terminal, and passed on. */
const SAME_KEYPRESS_MS = 1000;
const STOP_DEADLINE_MS = 15_000;

/** Safe at any moment: whatever was acknowledged is stored, and Postgres stops by itself. */
function quit(reason: string): never {
  console.error(`hearthwatch: ${reason}`);
  process.exit(1);
}

/** Starts things, waits for a signal, and stops them in reverse. A failed start stops them too. */
export async function runUntilStopped(start: (running: StopList) => Promise<void>): Promise<void> {
  let askedAtMs: number | undefined;
  const asked = new Promise<void>((resolve) => {
    const onSignal = (): void => {
      askedAtMs ??= Date.now();
      if (Date.now() - askedAtMs > SAME_KEYPRESS_MS) quit('stopped without waiting.');
      setTimeout(() => quit('gave up waiting for a back end to stop.'), STOP_DEADLINE_MS).unref();
      resolve();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  });
  // Monitoring goes on when whatever was reading our output has gone.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

  const running = new StopList();
  try {
    await start(running);
    await asked;
  } finally {
    await running.close();
  }
}
