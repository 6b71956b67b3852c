import type { Message } from '../outlet.js';

export interface Source {
  /** Resolves when it has no more to give. Only standard input ever does. */
  readonly ended?: Promise<void>;
  /** Passes a command from the server on to the watches. */
  relay?(command: Message): void;
  close(): Promise<void>;
}
