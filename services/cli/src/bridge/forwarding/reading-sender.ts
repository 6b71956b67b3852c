import type { Message } from '../outlet.js';
import type { Line } from './line.js';
import type { Entry, UrgentQueue } from './urgent-queue.js';

/** Little enough that an SOS on the same connection is not long behind it, even on a slow link. */
const MOST_BYTES_IN_FLIGHT = 16 * 1024;
const MOST_IN_FLIGHT = 16;

/** Sends vitals, samples, GPS fixes and statuses in order, and lets each go on its PUBACK. */
export class ReadingSender {
  private readonly inFlight = new Set<Entry>();
  private bytesInFlight = 0;

  constructor(
    private readonly queue: UrgentQueue,
    private readonly line: Line,
  ) {}

  add(message: Message): Promise<void> {
    const { safe } = this.queue.add('reading', message);
    this.pump();
    return safe;
  }

  onDown(): void {
    this.inFlight.clear();
    this.bytesInFlight = 0;
  }

  pump(): void {
    for (const entry of this.queue.entries('reading')) {
      const isFull =
        this.inFlight.size >= MOST_IN_FLIGHT || this.bytesInFlight >= MOST_BYTES_IN_FLIGHT;
      if (!this.line.isUp || isFull) return;
      const message = this.inFlight.has(entry) ? undefined : this.queue.messageOf(entry);
      if (!message) continue;
      this.inFlight.add(entry);
      this.bytesInFlight += entry.bytes;
      this.line.publish(message, () => {
        this.inFlight.delete(entry);
        this.bytesInFlight -= entry.bytes;
        this.queue.remove(entry);
        this.pump();
      });
    }
  }
}
