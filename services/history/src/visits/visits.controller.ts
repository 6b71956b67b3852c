import { Database } from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Operation } from '../http/operation.js';
import { cursorField, limitField, pageOf, pageSchema, type Page } from '../http/paging.js';
import { timePage } from '../http/time-pages.js';
import { isoTime, rangeFields, timeAndId, timeRange } from '../http/time-range.js';

const visitSchema = z
  .object({
    id: z.string(),
    home: z.string(),
    place: z.string(),
    placeType: z.string().describe('`room`, `zone` or `outdoors`.'),
    enteredAt: isoTime,
    leftAt: isoTime.nullable().describe('Null until the resident is seen elsewhere.'),
  })
  .meta({ id: 'Visit' });

const visitsQuery = z.object({
  ...rangeFields,
  limit: limitField(1000, 5000),
  cursor: cursorField(timeAndId),
});

@ApiTags('Residents')
@Controller('v1/residents/:resident/visits')
export class VisitsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Operation({
    summary: 'The stays in rooms and zones that overlap a range, oldest first',
    access: 'whereabouts:read',
    returns: pageSchema(visitSchema),
  })
  async visits(
    @Param('resident') residentId: string,
    @Query({ schema: visitsQuery }) query: z.infer<typeof visitsQuery>,
  ): Promise<Page<z.infer<typeof visitSchema>>> {
    const { limit, cursor } = query;
    const { gte, lt } = timeRange(query, this.clock.nowMs());
    const page = timePage('enteredAt', 'asc', limit, cursor);
    const found = await this.database.visit.findMany({
      ...page,
      where: {
        ...page.where,
        residentId,
        enteredAt: { lt },
        OR: [{ leftAt: null }, { leftAt: { gte } }],
      },
    });
    return pageOf(
      found,
      limit,
      ({ enteredAt, id }) => [enteredAt, id],
      ({ id, homeId, place, placeType, enteredAt, leftAt }) => ({
        id,
        home: homeId,
        place,
        placeType,
        enteredAt: enteredAt.toISOString(),
        leftAt: leftAt?.toISOString() ?? null,
      }),
    );
  }
}
