import { Database } from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Operation } from '../http/operation.js';
import { isoTime } from '../http/time-range.js';
import { boundedRange, boundedRangeFields, isoRange } from '../ranges/bounded-range.js';
import { HeatGrid } from './heat-grid.js';
import { MOST_TRACK_DAYS, observePositions } from './observed-time.js';

const MOST_CELLS = 20_000;

const cellSchema = z.object({
  home: z.string(),
  floor: z.string().nullable(),
  x: z.number().describe('The centre of the cell.'),
  y: z.number(),
  seconds: z.number(),
});

const heatMapSchema = z
  .object({
    from: isoTime,
    to: isoTime,
    cellM: z.number(),
    observedSeconds: z.number().describe('How much of the range had a position.'),
    cells: z.array(cellSchema).describe(`The longest stays first; at most ${MOST_CELLS}.`),
  })
  .meta({ id: 'HeatMap' });

const heatMapQuery = z.object({
  ...boundedRangeFields(MOST_TRACK_DAYS),
  cellM: z.coerce.number().min(0.1).max(10).default(0.5).describe('The side of a square cell.'),
});

@ApiTags('Residents')
@Controller('v1/residents/:resident/heat-map')
export class HeatMapController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Operation({
    summary: 'The time that a resident spent in each square of the plan',
    access: 'whereabouts:read',
    returns: heatMapSchema,
  })
  async heatMap(
    @Param('resident') resident: string,
    @Query({ schema: heatMapQuery }) query: z.infer<typeof heatMapQuery>,
  ): Promise<z.infer<typeof heatMapSchema>> {
    const { cellM } = query;
    const nowMs = this.clock.nowMs();
    const range = boundedRange(query, nowMs, MOST_TRACK_DAYS);
    const grid = new HeatGrid(cellM);
    await observePositions(this.database, resident, range, nowMs, (position, observedMs) => {
      grid.add(position, observedMs);
    });
    const { observedSeconds } = grid;
    return { ...isoRange(range), cellM, observedSeconds, cells: grid.longest(MOST_CELLS) };
  }
}
