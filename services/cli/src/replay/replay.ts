import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { DAY_MS } from '@hearthwatch/events';
import {
  INSTANT_FORM,
  parseInstant,
  readCaptureFile,
  readHomeFile,
  type CaptureLine,
} from '@hearthwatch/files';
import type { Home } from '@hearthwatch/home';
import { VirtualHome } from '@hearthwatch/pipeline';
import { InputError } from '@hearthwatch/validation';
import type { OnProgress } from '../terminal.js';
import { FindingLines } from './finding-lines.js';

const MOST_WARNINGS_SHOWN = 100;
/** Lines from several connections can be written a little out of order. */
const OUT_OF_ORDER_MS = 5000;
/** The clock is run through every gap, so a mistyped year would never end. */
const LONGEST_GAP_DAYS = 366;
const TOO_LATE = `is over ${LONGEST_GAP_DAYS} days after the message before it`;

function isTooLate(timeMs: number, { nowMs }: VirtualHome): boolean {
  return timeMs - nowMs > LONGEST_GAP_DAYS * DAY_MS;
}

export interface ReplayRequest {
  readonly homePath: string;
  readonly capturePath: string;
  readonly until?: string;
}

class Replay {
  badLines = 0;
  private warnings = 0;
  private retained = 0;
  private taken = 0;
  private virtual: VirtualHome | undefined;
  private readonly lines = new FindingLines();

  constructor(
    private readonly home: Home,
    private readonly path: string,
    private readonly untilMs: number | undefined,
    private readonly show: (message: string) => void,
  ) {}

  async *run(onProgress?: OnProgress): AsyncGenerator<string, void> {
    const onBadLine = (error: InputError): void => {
      this.badLines += 1;
      this.warn(error.message);
    };
    const listener = { onWarning: this.show, onProgress };
    for await (const messages of readCaptureFile(this.path, onBadLine, listener)) {
      const due = messages.filter(({ receivedAtMs }) => receivedAtMs <= (this.untilMs ?? Infinity));
      for (const message of due) this.take(message);
      yield this.lines.of(this.virtual?.takeFindings() ?? []);
    }
    if (!this.virtual) {
      throw new InputError(
        `${this.path}: has no message${this.untilMs === undefined ? '' : ' before --until'}`,
      );
    }
    if (this.untilMs === undefined) this.virtual.closeRounds();
    else if (isTooLate(this.untilMs, this.virtual)) throw new InputError(`--until: ${TOO_LATE}`);
    else this.virtual.runUntil(this.untilMs);
    yield this.lines.of(this.virtual.takeFindings());
    this.sumUp(this.virtual);
  }

  private take({ line, receivedAtMs, topic, payload, retain }: CaptureLine): void {
    const virtual = (this.virtual ??= new VirtualHome(this.home, receivedAtMs));
    const warn = (cause: string): void => {
      this.warn(`${this.path}, line ${line}: ${cause}`);
    };
    if (isTooLate(receivedAtMs, virtual)) {
      this.badLines += 1;
      warn(`receivedAt: ${TOO_LATE}`);
      return;
    }
    if (virtual.nowMs - receivedAtMs > OUT_OF_ORDER_MS) {
      warn(
        `receivedAt: is before an earlier line's; taken as ${new Date(virtual.nowMs).toISOString()}`,
      );
    }
    virtual.runUntil(receivedAtMs);
    if (retain) this.retained += 1;
    if (retain || topic.endsWith('/commands')) return;
    this.taken += 1;
    virtual.receive(topic, payload, ({ code, reason }) => {
      if (code === 'unknown-home' || code === 'unknown-topic') this.taken -= 1;
      warn(code === 'unknown-home' ? `topic: is not for the home "${this.home.id}"` : reason);
    });
  }

  private warn(message: string): void {
    if (++this.warnings <= MOST_WARNINGS_SHOWN) this.show(message);
  }

  private sumUp(virtual: VirtualHome): void {
    const unshown = this.warnings - MOST_WARNINGS_SHOWN;
    const notes = [
      this.badLines > 0 && `bad lines skipped: ${this.badLines}`,
      this.retained > 0 && `retained messages passed over: ${this.retained}`,
      unshown > 0 && `warnings not shown: ${unshown}`,
      this.taken === 0 && `no new message was for the home "${this.home.id}"`,
      virtual.isFallPending &&
        'a possible fall was undecided at the end; run the clock on with --until',
    ].filter(Boolean);
    if (notes.length > 0) this.show(`${this.path}: ${notes.join('; ')}`);
  }
}

export async function replay(
  { homePath, capturePath, until }: ReplayRequest,
  output: Writable,
  warn: (message: string) => void,
  onProgress?: OnProgress,
): Promise<{ badLines: number }> {
  const untilMs = until === undefined ? undefined : parseInstant(until);
  if (until !== undefined && untilMs === undefined)
    throw new InputError(`--until: ${INSTANT_FORM}`);
  const run = new Replay(
    await readHomeFile(homePath, { onWarning: warn }),
    capturePath,
    untilMs,
    warn,
  );
  try {
    await pipeline(run.run(onProgress), output, { end: false });
  } catch (error) {
    // The reader went away first, as `head` does.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
  return { badLines: run.badLines };
}
