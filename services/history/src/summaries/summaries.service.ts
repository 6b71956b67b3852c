import { Database } from '@hearthwatch/database';
import { HOUR_MS } from '@hearthwatch/events';
import type { Home } from '@hearthwatch/home';
import { Clock } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { allows, type Caller } from '../access/caller.js';
import { pageOf, type Page } from '../http/paging.js';
import { dayFigures } from './day-figures.js';
import { localDays } from './local-days.js';
import { summaryView } from './summary-view.js';
import type { SummariesQuery, Summary } from './summary.schemas.js';

@Injectable()
export class SummariesService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async list(caller: Caller, resident: string, query: SummariesQuery): Promise<Page<Summary>> {
    const nowMs = this.clock.nowMs();
    // Two readings of today's totals, a moment apart, would show which room someone is in.
    const seenToMs = allows(caller, 'whereabouts:read') ? nowMs : nowMs - (nowMs % HOUR_MS);
    const { items: days, nextCursor } = pageOf(
      localDays(query, await this.timeZoneOf(resident), nowMs),
      query.limit,
      ({ date }) => date,
      (day) => day,
    );
    const items: Summary[] = [];
    // In turn, so that a month of summaries takes one connection from the consumers' pool.
    for (const day of days) {
      const untilMs = Math.max(seenToMs, day.from.getTime());
      const figures = await dayFigures(this.database, resident, day, untilMs);
      const homes = await this.homes(
        [...figures.rooms, ...figures.entries].map(({ home }) => home),
      );
      items.push(summaryView(day, figures, homes, untilMs));
    }
    return { items, nextCursor };
  }

  /** Someone who has been discharged keeps the zone of the home where they were last seen. */
  private async timeZoneOf(residentId: string): Promise<string> {
    const homeId =
      (await this.database.resident.findUnique({ where: { id: residentId } }))?.homeId ??
      (await this.database.location.findUnique({ where: { residentId } }))?.homeId;
    const [home] = await this.homes(homeId === undefined ? [] : [homeId]);
    return home?.timeZone ?? 'UTC';
  }

  private async homes(ids: string[]): Promise<Home[]> {
    if (ids.length === 0) return [];
    const found = await this.database.home.findMany({ where: { id: { in: ids } } });
    return found.map(({ document }) => document as Home);
  }
}
