import { Database } from '@hearthwatch/database';
import { Injectable } from '@nestjs/common';
import { homesFilter, mayReach, type Caller } from '../access/caller.js';
import { HomesService } from '../homes/homes.service.js';
import { pageOf, type Page } from '../http/paging.js';
import { ApiProblem } from '../http/problem.js';
import { timePage } from '../http/time-pages.js';
import { alertView } from './alert-views.js';
import {
  UNRESOLVED_STATES,
  type AlertDetail,
  type AlertsQuery,
  type AlertView,
} from './alert.schemas.js';

@Injectable()
export class AlertsService {
  constructor(
    private readonly database: Database,
    private readonly homes: HomesService,
  ) {}

  async list(caller: Caller, query: AlertsQuery): Promise<Page<AlertView>> {
    const { home, resident: residentId, kind, limit, cursor } = query;
    const state = query.state === 'unresolved' ? { in: UNRESOLVED_STATES } : query.state;
    if (home !== undefined) {
      // An empty list for a misspelt home would look like all is well.
      if (!mayReach(caller, home)) throw ApiProblem.notFound('home');
      await this.homes.get(home);
    }
    const page = timePage('raisedAt', 'desc', limit, cursor);
    const found = await this.database.alert.findMany({
      ...page,
      where: { ...page.where, homeId: home ?? homesFilter(caller), residentId, state, kind },
    });
    return pageOf(found, limit, ({ raisedAt, id }) => [raisedAt, id], alertView);
  }

  async get(id: string): Promise<AlertDetail> {
    const { timeline, ...row } = await this.database.alert.findUniqueOrThrow({
      where: { id },
      include: { timeline: { orderBy: { id: 'asc' } } },
    });
    return {
      ...alertView(row),
      timeline: timeline.map(({ change, time, userName, detail }) => ({
        change,
        time: time.toISOString(),
        by: userName,
        detail,
      })),
    };
  }
}
