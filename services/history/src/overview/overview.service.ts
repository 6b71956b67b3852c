import { Database } from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { allows, homesFilter, type Caller } from '../access/caller.js';
import { pageOf, type Page } from '../http/paging.js';
import { outdoorFixes, type OutdoorFix } from '../tracks/outdoor-fixes.js';
import { locationState } from '../tracks/track-views.js';
import { homeRows, type HomeRow, type ResidentRow } from './overview-rows.js';
import type { HomeOverview, OverviewQuery } from './overview.schemas.js';

type ResidentOverview = HomeOverview['residents'][number];

function placeOf(
  { seenAtMs, room, floor, roomName }: ResidentRow,
  nowMs: number,
  outdoors: OutdoorFix | undefined,
): ResidentOverview['location'] {
  const state = locationState(seenAtMs, nowMs, outdoors);
  if (state === 'outdoors' || seenAtMs === null) {
    const time = outdoors?.time.toISOString() ?? null;
    return { state, time, room: null, floor: null, roomName: null };
  }
  return { state, time: new Date(seenAtMs).toISOString(), room, floor, roomName };
}

function chargeOf({ percent, chargedAtMs }: ResidentRow): ResidentOverview['battery'] {
  if (percent === null || chargedAtMs === null) return null;
  return { percent, time: new Date(chargedAtMs).toISOString() };
}

@Injectable()
export class OverviewService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async list(caller: Caller, { limit, cursor }: OverviewQuery): Promise<Page<HomeOverview>> {
    const seesLocations = allows(caller, 'whereabouts:read');
    const seesAlerts = allows(caller, 'alerts:read');
    const homes = await homeRows(this.database, homesFilter(caller).in, cursor, limit + 1);
    const nowMs = this.clock.nowMs();
    const notIndoors = homes
      .flatMap(({ residents }) => residents)
      .filter(({ seenAtMs }) => seesLocations && locationState(seenAtMs, nowMs) !== 'live')
      .map(({ id }) => id);
    const fixes = await outdoorFixes(this.database, notIndoors, nowMs);
    const view = (home: HomeRow): HomeOverview => {
      const { id, name, timeZone, unresolved, worstSeverity } = home;
      const residents = home.residents.map((resident) => ({
        id: resident.id,
        name: resident.name,
        location: seesLocations ? placeOf(resident, nowMs, fixes.get(resident.id)) : undefined,
        battery: chargeOf(resident),
      }));
      const alerts = seesAlerts ? { unresolved, worstSeverity } : undefined;
      return { id, name, timeZone, residents, alerts };
    };
    return pageOf(homes, limit, ({ id }) => id, view);
  }
}
