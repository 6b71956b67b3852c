import { messageOf } from '@hearthwatch/validation';
import pLimit from 'p-limit';
import type { Message } from '../outlet.js';
import type { Tally } from '../tally.js';
import type { Spool, SpoolFile, SpoolKind } from './spool.js';

export const MOST_SPOOLED_BYTES = 256 * 1024 * 1024;
/** What the smallest file takes on disk. */
const BLOCK_BYTES = 4096;

export interface Entry extends SpoolFile {
  /** Held until it is on disk; an event's for as long as it waits. */
  message?: Message;
  /** Resolves once it is on disk, or has left the queue, or the disk has refused it. */
  readonly safe: Promise<void>;
}

interface Held extends Entry {
  written: Promise<void>;
  readonly markSafe: () => void;
}

function sizeOnDisk({ bytes }: SpoolFile): number {
  return Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;
}

/** The urgent messages that the server has not confirmed, oldest first, backed by the spool. */
export class UrgentQueue {
  private readonly held = { event: new Map<string, Held>(), reading: new Map<string, Held>() };
  /** Apart, so that an SOS never waits for the disk behind a stream of samples. */
  private readonly writers = { event: pLimit(1), reading: pLimit(2) };
  private readonly work = new Set<Promise<void>>();
  private bytes = 0;

  constructor(
    private readonly spool: Spool,
    private readonly tally: Tally,
    private readonly mostBytes = MOST_SPOOLED_BYTES,
  ) {
    for (const file of spool.found) this.hold(file).markSafe();
    // A card that a power cut has left read-only is no reason to forward nothing.
    const probed = spool.probe().catch((error: unknown) => {
      tally.fault(
        `${spool.folder} cannot be written, so messages will wait in memory`,
        messageOf(error),
      );
    });
    void this.track(probed);
  }

  get size(): number {
    return this.held.event.size + this.held.reading.size;
  }

  has({ kind, name }: Entry): boolean {
    return this.held[kind].has(name);
  }

  entries(kind: SpoolKind): Iterable<Entry> {
    return this.held[kind].values();
  }

  add(kind: SpoolKind, message: Message): Entry {
    const bytes = message.topic.length + 1 + message.payload.length;
    const entry = this.hold({ name: this.spool.nextName(kind), kind, bytes });
    entry.message = message;
    entry.written = this.track(this.writers[kind](() => this.write(entry, message)));
    while (this.bytes > this.mostBytes) this.dropOldest();
    return entry;
  }

  /** Undefined if its file cannot be read, and then it has left the queue. */
  messageOf(entry: Entry): Message | undefined {
    try {
      const message = entry.message ?? this.spool.read(entry.name);
      if (entry.kind === 'event') entry.message = message;
      return message;
    } catch (error) {
      this.tally.fault('a kept message could not be read', messageOf(error));
      this.release(entry, () => this.spool.setAside(entry.name));
      return undefined;
    }
  }

  remove(entry: Entry): void {
    this.release(entry, () => this.spool.remove(entry.name));
  }

  async flushed(): Promise<void> {
    await Promise.all(this.work);
  }

  private hold(file: SpoolFile): Held {
    let markSafe = (): void => undefined;
    const safe = new Promise<void>((resolve) => (markSafe = resolve));
    const entry = { ...file, safe, markSafe, written: Promise.resolve() };
    this.held[file.kind].set(file.name, entry);
    this.bytes += sizeOnDisk(file);
    return entry;
  }

  private async write(entry: Held, message: Message): Promise<void> {
    if (!this.has(entry)) return;
    try {
      await this.spool.write(entry.name, message);
      if (entry.kind === 'reading') entry.message = undefined;
    } catch (error) {
      this.tally.fault('a message is kept only in memory, as the spool failed', messageOf(error));
    }
    // Even so: a source gives little or nothing more until then, and an SOS may be next.
    entry.markSafe();
  }

  private release({ kind, name }: Entry, dispose: () => Promise<void>): void {
    const entry = this.held[kind].get(name);
    if (!entry) return;
    this.held[kind].delete(name);
    this.bytes -= sizeOnDisk(entry);
    entry.markSafe();
    // A file that is left behind is sent again, which the server knows for a repeat.
    void this.track(entry.written.then(dispose).catch(() => undefined));
  }

  private dropOldest(): void {
    const [reading] = this.held.reading.values();
    const [event] = this.held.event.values();
    const oldest = reading ?? event;
    if (!oldest) return;
    this.tally.fault(`the spool is full, so its oldest ${oldest.kind} was dropped`);
    this.remove(oldest);
  }

  private track(job: Promise<void>): Promise<void> {
    this.work.add(job);
    return job.finally(() => this.work.delete(job));
  }
}
