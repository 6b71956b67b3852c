import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '@hearthwatch/validation';
import type { SerialPort } from 'serialport';
import type { Intake } from '../intake.js';
import type { Source } from './source.js';

const CHECK_EVERY_MS = 1000;
/** Some kits' commands toggle, so one that is already printing must be left alone. */
const WAKE_AFTER_CHECKS = 2;
const SAY_SILENT_AFTER_CHECKS = 30;

export interface SerialSettings {
  readonly path: string;
  readonly baudRate: number;
  /** Written a second apart to a kit that is silent when its port opens. */
  readonly wake: readonly string[];
}

/** The package has a native part, which nothing but a serial port should depend on. */
async function loadSerialPort(): Promise<typeof SerialPort> {
  try {
    return (await import('serialport')).SerialPort;
  } catch (error) {
    throw new InputError(
      `Serial ports cannot be read here (${messageOf(error)}). Pipe the port into --stdin instead`,
    );
  }
}

/** Changes when the device is unplugged, even if another takes its name. Windows has no such file. */
function identityOf(path: string): Promise<string> {
  if (process.platform === 'win32') return Promise.resolve('');
  return stat(path).then(
    ({ ino, rdev }) => `${ino}/${rdev}`,
    () => 'gone',
  );
}

/** Reads an open port until it is lost. */
async function readPort(
  port: SerialPort,
  { path, wake }: SerialSettings,
  intake: Intake,
  stopping: AbortSignal,
): Promise<void> {
  const identity = await identityOf(path);
  const lost = new AbortController();
  const onLost = (): void => {
    lost.abort();
  };
  stopping.addEventListener('abort', onLost, { signal: lost.signal });
  port.on('error', onLost).on('close', onLost);
  port.on('data', (bytes: Buffer) => void intake.onBytes(bytes));
  try {
    // The library can miss a hang-up, and then reads nothing for ever.
    for (let checks = 1; !stopping.aborted; checks++) {
      await sleep(CHECK_EVERY_MS, undefined, { signal: lost.signal }).catch(() => undefined);
      if (lost.signal.aborted || (await identityOf(path)) !== identity) return;
      if (intake.isHeard) continue;
      const command = wake[checks - WAKE_AFTER_CHECKS];
      if (command !== undefined) port.write(command);
      if (checks === SAY_SILENT_AFTER_CHECKS)
        intake.say('is open, but no kit has been heard on it');
    }
  } finally {
    onLost();
    port.removeAllListeners('data');
    intake.onLost();
    if (port.isOpen)
      await new Promise((resolve) => {
        port.close(resolve);
      });
  }
}

/** Keeps a port open, through unplugging and for as long as it is missing. */
export async function serialSource(settings: SerialSettings, intake: Intake): Promise<Source> {
  const Port = await loadSerialPort();
  const { path, baudRate } = settings;
  const stopping = new AbortController();
  const { signal } = stopping;
  let said = '';
  const tell = (news: string): void => {
    if (news !== said && !signal.aborted) intake.say(news);
    said = news;
  };

  const keepOpen = async (): Promise<void> => {
    while (!signal.aborted) {
      const port = new Port({ path, baudRate, autoOpen: false });
      const refusal = await new Promise<Error | null>((resolve) => {
        port.open(resolve);
      });
      if (refusal) {
        tell(`${refusal.message.replace(/^Error:? /, '')}; trying again`);
      } else {
        tell('opened');
        await readPort(port, settings, intake, signal);
        tell('was lost; trying again');
      }
      await sleep(CHECK_EVERY_MS, undefined, { signal }).catch(() => undefined);
    }
  };
  const running = keepOpen();
  return {
    close: () => {
      stopping.abort();
      return running;
    },
  };
}
