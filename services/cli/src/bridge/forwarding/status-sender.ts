import { fieldsOf, jsonOf, Recent } from '@hearthwatch/kits';
import { HEARTBEAT_EVERY_MS } from '../heartbeats.js';
import type { Message } from '../outlet.js';
import type { Line } from './line.js';

interface Status extends Message {
  readonly freshUntilMs: number;
}

/**
 * Sends anchors' statuses. The server dates one by its arrival, so they are never spooled: only each
 * anchor's latest waits for the connection, and a heartbeat only until the next is due.
 */
export class StatusSender {
  private readonly latest = new Recent<Status>();

  constructor(private readonly line: Line) {}

  get size(): number {
    return this.latest.size;
  }

  add(message: Message): void {
    const isWill = fieldsOf(jsonOf(message.payload.toString()))?.online === false;
    const status = {
      ...message,
      freshUntilMs: isWill ? Infinity : performance.now() + HEARTBEAT_EVERY_MS,
    };
    this.latest.set(status.topic, status);
    this.publish(status);
  }

  onUp(): void {
    for (const status of this.latest.values()) {
      if (performance.now() < status.freshUntilMs) this.publish(status);
      else this.latest.delete(status.topic);
    }
  }

  private publish(status: Status): void {
    this.line.publish(status, () => {
      if (this.latest.get(status.topic) === status) this.latest.delete(status.topic);
    });
  }
}
