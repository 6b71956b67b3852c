import type { Readable, Writable } from 'node:stream';
import { messageOf } from '@hearthwatch/validation';
import type { Intake } from '../intake.js';
import { asUtf8 } from './as-utf8.js';
import type { Source } from './source.js';

/** Commands go to `output` in the form in which messages come in: topic, space, payload. */
export function stdinSource(input: Readable, output: Writable, intake: Intake): Source {
  let isClosing = false;
  const read = async (): Promise<void> => {
    try {
      for await (const bytes of asUtf8(input)) await intake.onBytes(bytes);
      await intake.onEnd();
    } catch (error) {
      if (!isClosing) intake.say(messageOf(error));
    }
    intake.onLost();
  };
  return {
    ended: read(),
    relay: ({ topic, payload }) => {
      output.write(`${topic} ${payload.toString().replace(/[\r\n]/g, ' ')}\n`);
    },
    close: () => {
      isClosing = true;
      input.destroy();
      intake.onLost();
      return Promise.resolve();
    },
  };
}
