import type { Writable } from 'node:stream';
import { formatCaptureLine } from '@hearthwatch/files';

export interface Message {
  readonly topic: string;
  readonly payload: Buffer;
}

export function jsonMessage(topic: string, body: object): Message {
  return { topic, payload: Buffer.from(JSON.stringify(body)) };
}

/** Where messages in our format go. */
export interface Outlet {
  /** Resolves once the message is as safe as it can be made. It never rejects. */
  send(message: Message): Promise<void>;
  /** Nothing is left to deliver. */
  readonly isDrained: boolean;
  close(): Promise<void>;
}

/** Prints capture lines, which `hearthwatch replay` reads. */
export function printingOutlet(output: Writable): Outlet {
  return {
    isDrained: true,
    send: (message) =>
      new Promise((resolve) => {
        const line = formatCaptureLine({ receivedAtMs: Date.now(), ...message, retain: false });
        output.write(`${line}\n`, () => {
          resolve();
        });
      }),
    close: () => Promise.resolve(),
  };
}
