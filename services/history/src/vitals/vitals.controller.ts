import { Database } from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Operation } from '../http/operation.js';
import { cursorField, limitField, pageOf, pageSchema, type Page } from '../http/paging.js';
import { timePage } from '../http/time-pages.js';
import { isoTime, rangeFields, timeAndId, timeRange } from '../http/time-range.js';

const reading = z.number().nullable();

const vitalsSchema = z
  .object({
    time: isoTime.describe("The watch's time if it is believable, otherwise `receivedAt`."),
    heartRateBpm: reading,
    systolicMmHg: reading,
    diastolicMmHg: reading,
    spo2Percent: reading,
    temperatureC: reading,
    sensorFaults: z.array(z.string()).describe('The signs whose values are impossible.'),
    watch: z.string(),
    receivedAt: isoTime,
    deviceTimeMs: z.number().nullable(),
  })
  .meta({ id: 'Vitals' });

const vitalsQuery = z.object({
  ...rangeFields,
  limit: limitField(2000, 5000),
  cursor: cursorField(timeAndId),
});

@ApiTags('Residents')
@Controller('v1/residents/:resident/vitals')
export class VitalsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Operation({
    summary: "A resident's vitals, oldest first",
    access: 'vitals:read',
    returns: pageSchema(vitalsSchema),
  })
  async vitals(
    @Param('resident') residentId: string,
    @Query({ schema: vitalsQuery }) query: z.infer<typeof vitalsQuery>,
  ): Promise<Page<z.infer<typeof vitalsSchema>>> {
    const { limit, cursor } = query;
    const page = timePage('time', 'asc', limit, cursor);
    const found = await this.database.vitals.findMany({
      ...page,
      where: { ...page.where, residentId, time: timeRange(query, this.clock.nowMs()) },
      omit: { residentId: true, homeId: true },
    });
    return pageOf(
      found,
      limit,
      ({ time, id }) => [time, id],
      ({ id, time, receivedAt, ...readings }) => ({
        time: time.toISOString(),
        ...readings,
        receivedAt: receivedAt.toISOString(),
      }),
    );
  }
}
