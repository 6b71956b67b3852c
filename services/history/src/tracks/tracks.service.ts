import { Database } from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { pageOf, type Page } from '../http/paging.js';
import { ApiProblem } from '../http/problem.js';
import { timeRange } from '../http/time-range.js';
import { boundedRange } from '../ranges/bounded-range.js';
import { MOST_TRACK_DAYS, STALE_AFTER_MS } from './observed-time.js';
import { outdoorFixes } from './outdoor-fixes.js';
import { inTrackOrder, type StoredPosition } from './packing/stored-position.js';
import { readTrack, spanOf } from './store/read-track.js';
import { thinnedTrack } from './thinned-track.js';
import { locationView, trackPoint } from './track-views.js';
import type { LocationView, TrackPoint, TrackQuery } from './track.schemas.js';

@Injectable()
export class TracksService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async location(residentId: string): Promise<LocationView> {
    const [resident, location] = await Promise.all([
      this.database.resident.findUnique({ where: { id: residentId } }),
      this.database.location.findUnique({ where: { residentId } }),
    ]);
    const nowMs = this.clock.nowMs();
    const indoors = locationView(location, resident?.homeId, nowMs);
    if (indoors.state === 'live') return indoors;
    const fixes = await outdoorFixes(this.database, [residentId], nowMs);
    return locationView(location, resident?.homeId, nowMs, fixes.get(residentId));
  }

  async track(residentId: string, query: TrackQuery): Promise<Page<TrackPoint>> {
    const { maxPoints, cursor } = query;
    if (maxPoints === undefined) return this.completeTrack(residentId, query);
    if (cursor) throw ApiProblem.ofField(400, 'cursor', 'has no use with maxPoints');
    const range = boundedRange(query, this.clock.nowMs(), MOST_TRACK_DAYS);
    const items = await thinnedTrack(this.database, residentId, range, maxPoints);
    return { items, nextCursor: null };
  }

  private async completeTrack(residentId: string, query: TrackQuery): Promise<Page<TrackPoint>> {
    const { limit, cursor } = query;
    const { gte, lt } = timeRange(query, this.clock.nowMs());
    const span = spanOf(gte.getTime(), lt?.getTime());
    const next = cursor && { timeMs: cursor[0].getTime(), seq: cursor[1] + 1 };
    const from = next && inTrackOrder(next, span.from) > 0 ? next : span.from;
    let found: StoredPosition[] = [];
    for await (const more of readTrack(this.database, residentId, { ...span, from }, limit + 1)) {
      found = found.concat(more);
      if (found.length > limit) break;
    }
    const page = pageOf(
      found,
      limit,
      ({ timeMs, seq }) => [new Date(timeMs), seq],
      (one) => one,
    );
    const items = page.items.map((position, index) => {
      const before = found[index - 1] ?? next ?? position;
      return trackPoint(position, position.timeMs - before.timeMs > STALE_AFTER_MS);
    });
    return { ...page, items };
  }
}
