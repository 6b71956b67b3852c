import { Database } from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { allows, homesFilter, mayReach, type Caller } from '../access/caller.js';
import { alertView } from '../alerts/alert-views.js';
import { messageView, type MessageView } from '../messages/message.schemas.js';
import { StreamPulse } from './stream-pulse.js';

const BATCH = 500;
const RECENT_MS = 12 * 3_600_000;
const KEPT_MS = 24 * 3_600_000;

interface NewsEvent {
  readonly id: bigint;
  readonly type: string;
  readonly data: unknown;
  /** Its home when it was noted, and now. They differ once that home is deleted. */
  readonly homes: readonly (string | null)[];
}

export interface News {
  readonly events: NewsEvent[];
  /** Where to read on from. */
  readonly cursor: bigint;
  readonly accessChanged: boolean;
}

/** Reads the log behind the live stream. It is in Postgres, so any instance can serve any client. */
@Injectable()
export class StreamFeed {
  private head: { beat: number; seq: Promise<bigint> } | undefined;
  private shared: { key: string; news: Promise<News> } | undefined;

  constructor(
    private readonly database: Database,
    private readonly pulse: StreamPulse,
    private readonly clock: Clock,
  ) {}

  /** The newest number. All the open streams share one query for it. */
  latest(): Promise<bigint> {
    const { beat } = this.pulse;
    if (this.head?.beat !== beat)
      this.head = { beat, seq: this.bounds().then(({ newest }) => newest) };
    return this.head.seq;
  }

  /** Where a client starts: after the last event that it saw, if the log still reaches there. */
  async start(lastEventId: string | undefined): Promise<{ cursor: bigint; resumed: boolean }> {
    const { oldest, newest } = await this.bounds();
    const last = /^\d{1,18}$/.test(lastEventId ?? '') ? BigInt(lastEventId ?? '') : undefined;
    const resumed = last !== undefined && last >= oldest - 1n && last <= newest;
    return { cursor: resumed ? last : newest, resumed };
  }

  async read(caller: Caller, after: bigint, upTo: bigint): Promise<News> {
    const key = `${this.pulse.beat}/${after}/${upTo}`;
    if (this.shared?.key !== key) this.shared = { key, news: this.readForAll(after, upTo) };
    const news = await this.shared.news;
    const mayReadMessages = allows(caller, 'alerts:handle');
    const events = news.events.filter(
      ({ type, homes }) =>
        homes.every((home) => mayReach(caller, home)) && (type === 'alert' || mayReadMessages),
    );
    return { ...news, events };
  }

  /** What wearers wrote lately and nobody has answered, for a client that starts afresh. */
  async recentMessages(caller: Caller): Promise<MessageView[]> {
    if (!allows(caller, 'alerts:handle')) return [];
    const time = { gt: new Date(this.clock.nowMs() - RECENT_MS) };
    const newestFirst = await this.database.message.findMany({
      where: { homeId: homesFilter(caller), time },
      orderBy: { time: 'desc' },
      take: BATCH,
    });
    const answered = new Set<string>();
    const waiting = [];
    for (const message of newestFirst) {
      if (message.sentBy !== null) answered.add(message.residentId);
      else if (!answered.has(message.residentId)) waiting.unshift(messageView(message));
    }
    return waiting;
  }

  /** The newest row always stays, to mark how far the numbers have come. */
  async prune(): Promise<void> {
    const time = { lt: new Date(this.clock.nowMs() - KEPT_MS) };
    await this.database.streamEvent.deleteMany({
      where: { time, seq: { lt: (await this.bounds()).newest } },
    });
  }

  private async readForAll(after: bigint, upTo: bigint): Promise<News> {
    const notes = await this.database.streamEvent.findMany({
      where: { seq: { gt: after, lte: upTo } },
      orderBy: { seq: 'asc' },
      take: BATCH,
    });
    const ofType = async <T>(type: string, find: (ids: string[]) => Promise<T[]>): Promise<T[]> => {
      const ids = notes.flatMap((note) => (note.type === type ? (note.ref ?? []) : []));
      return ids.length > 0 ? find(ids) : [];
    };
    const { alert, message } = this.database;
    const alerts = await ofType('alert', (ids) => alert.findMany({ where: { id: { in: ids } } }));
    const messages = await ofType('message', (ids) =>
      message.findMany({ where: { id: { in: ids } } }),
    );
    const views = new Map(
      [...alerts.map(alertView), ...messages.map(messageView)].map((view) => [view.id, view]),
    );

    // Each alert is sent as it is now, so only the last note about it is needed.
    const lastNotes = new Map(notes.map(({ ref, seq }) => [ref, seq]));
    const events = notes.flatMap(({ seq, type, ref, homeId }) => {
      const data = ref !== null && lastNotes.get(ref) === seq && views.get(ref);
      return data ? [{ id: seq, type, data, homes: [homeId, data.home] }] : [];
    });
    return {
      events,
      cursor: notes.length === BATCH ? (notes.at(-1)?.seq ?? upTo) : upTo,
      accessChanged: notes.some(({ type }) => type === 'access'),
    };
  }

  private async bounds(): Promise<{ oldest: bigint; newest: bigint }> {
    const [row] = await this.database.direct<Record<'oldest' | 'newest', string | null>>`
      SELECT min(seq) AS oldest, max(seq) AS newest FROM stream_events`;
    return { oldest: BigInt(row?.oldest ?? 0), newest: BigInt(row?.newest ?? 0) };
  }
}
