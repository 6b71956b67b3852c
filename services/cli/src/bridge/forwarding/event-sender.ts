import { decodeUplink, parseUplinkTopic } from '@hearthwatch/devices';
import type { Message } from '../outlet.js';
import type { Tally } from '../tally.js';
import type { Line } from './line.js';
import type { Entry, UrgentQueue } from './urgent-queue.js';

const MOST_IN_FLIGHT = 32;
const FIRST_REPEAT_MS = 5000;
const LONGEST_REPEAT_MS = 15_000;

interface Waiting {
  readonly entry: Entry;
  readonly message: Message;
  readonly watch: string;
  readonly id?: string;
  readonly type?: string;
  state: 'due' | 'in-flight' | 'unanswered';
  isReceived: boolean;
  repeatMs: number;
  repeat?: NodeJS.Timeout;
}

function describe({ topic, payload }: Message): Pick<Waiting, 'watch' | 'id' | 'type'> {
  const parsed = parseUplinkTopic(topic);
  const message = parsed && decodeUplink(parsed, payload).message;
  const { id, type } =
    message?.kind === 'events' ? message.body : { id: undefined, type: undefined };
  return { watch: parsed?.device ?? '', id, type };
}

function keyOf({ watch, type, id }: Pick<Waiting, 'watch' | 'id' | 'type'>): string {
  return JSON.stringify([watch, type, id]);
}

/**
 * Sends watches' events in order. An SOS or a fall is repeated until the server says `received`:
 * an outside broker acknowledges before anything is stored, and so does ours when it refuses.
 */
export class EventSender {
  private readonly waiting = new Map<string, Waiting>();
  private inFlight = 0;

  constructor(
    private readonly queue: UrgentQueue,
    private readonly line: Line,
    private readonly tally: Tally,
  ) {
    for (const entry of queue.entries('event')) {
      const message = queue.messageOf(entry);
      if (!message) continue;
      if (this.waiting.has(keyOf(describe(message)))) queue.remove(entry);
      else this.wait(entry, message);
    }
  }

  /** A watch's own repeat of an event that is waiting adds nothing, so the first time stands. */
  add(message: Message): Promise<void> {
    const known = this.waiting.get(keyOf(describe(message)));
    const { entry } = known ?? this.wait(this.queue.add('event', message), message);
    for (const oldest of this.waiting.values()) {
      // A spool that is full of events drops the oldest.
      if (this.queue.has(oldest.entry)) break;
      this.letGo(oldest);
    }
    this.pump();
    return entry.safe;
  }

  onReceived(watch: string, id: string): void {
    for (const type of ['sos', 'fall']) {
      const event = this.waiting.get(keyOf({ watch, type, id }));
      // A receipt names no type, so it cannot be for an event that has never been sent.
      if (!event || (event.state === 'due' && event.repeatMs === FIRST_REPEAT_MS)) continue;
      event.isReceived = true;
      if (event.state !== 'in-flight') this.letGo(event);
    }
  }

  onDown(): void {
    this.inFlight = 0;
    for (const event of this.waiting.values()) {
      clearTimeout(event.repeat);
      event.state = 'due';
    }
  }

  pump(): void {
    for (const event of this.waiting.values()) {
      if (!this.line.isUp || this.inFlight >= MOST_IN_FLIGHT) return;
      if (event.state !== 'due') continue;
      event.state = 'in-flight';
      this.inFlight += 1;
      this.line.publish(event.message, () => {
        this.inFlight -= 1;
        this.onAcknowledged(event);
        this.pump();
      });
    }
  }

  private wait(entry: Entry, message: Message): Waiting {
    const about = describe(message);
    const event: Waiting = {
      entry,
      message,
      ...about,
      state: 'due',
      isReceived: false,
      repeatMs: FIRST_REPEAT_MS,
    };
    this.waiting.set(keyOf(about), event);
    return event;
  }

  private onAcknowledged(event: Waiting): void {
    if (event.isReceived || (event.type !== 'sos' && event.type !== 'fall')) {
      this.letGo(event);
      return;
    }
    event.state = 'unanswered';
    event.repeat = setTimeout(() => {
      this.tally.fault(
        `the server has not confirmed a call for help from ${event.watch}, so it is being ` +
          "repeated. Is that watch a resident's in the home document?",
      );
      event.state = 'due';
      this.pump();
    }, event.repeatMs);
    event.repeatMs = Math.min(2 * event.repeatMs, LONGEST_REPEAT_MS);
  }

  private letGo(event: Waiting): void {
    clearTimeout(event.repeat);
    this.waiting.delete(keyOf(event));
    this.queue.remove(event.entry);
  }
}
