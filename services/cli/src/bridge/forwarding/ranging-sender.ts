import type { Message } from '../outlet.js';
import type { Tally } from '../tally.js';
import type { Line } from './line.js';

/** Live positions wait behind the backlog, so it is kept short. */
export const MOST_RANGING_KEPT = 2000;
const MOST_BYTES_KEPT = 1024 * 1024;
/** With this many unacknowledged, a slow link fills our buffer and not the router's. */
const MOST_IN_FLIGHT = 64;

/** Sends reports and positions from a bounded buffer in memory, which drops its oldest. */
export class RangingSender {
  private waiting: Message[] = [];
  private bytes = 0;
  private readonly inFlight = new Set<Message>();

  constructor(
    private readonly line: Line,
    private readonly tally: Tally,
  ) {}

  get size(): number {
    return this.waiting.length + this.inFlight.size;
  }

  add(message: Message): void {
    this.waiting.push(message);
    this.bytes += message.payload.length;
    while (this.waiting.length > MOST_RANGING_KEPT || this.bytes > MOST_BYTES_KEPT) {
      this.shift();
      this.tally.fault('a ranging message was dropped, as the server is not taking them');
    }
    this.pump();
  }

  /** Each has its own time, by which the server knows one that it has had. */
  onDown(): void {
    for (const { payload } of this.inFlight) this.bytes += payload.length;
    this.waiting = [...this.inFlight, ...this.waiting];
    this.inFlight.clear();
  }

  pump(): void {
    while (this.line.isUp && this.inFlight.size < MOST_IN_FLIGHT) {
      const message = this.shift();
      if (!message) return;
      this.inFlight.add(message);
      this.line.publish(message, () => {
        this.inFlight.delete(message);
        this.pump();
      });
    }
  }

  private shift(): Message | undefined {
    const message = this.waiting.shift();
    this.bytes -= message?.payload.length ?? 0;
    return message;
  }
}
