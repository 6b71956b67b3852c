import { Database } from '@hearthwatch/database';
import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CurrentCaller, homesFilter, type Caller } from '../access/caller.js';
import { Operation } from '../http/operation.js';
import { pageOf, pageSchema, type Page } from '../http/paging.js';
import { timePage } from '../http/time-pages.js';
import {
  deliveriesQuery,
  deliverySchema,
  type DeliveriesQuery,
  type DeliveryView,
} from './contact.schemas.js';

@ApiTags('Contacts')
@Controller('v1/deliveries')
export class DeliveriesController {
  constructor(private readonly database: Database) {}

  @Get()
  @Operation({
    summary: 'What contacts were sent and how it went, newest first',
    access: 'contacts:read',
    returns: pageSchema(deliverySchema),
  })
  async list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: deliveriesQuery }) { contact, state, limit, cursor }: DeliveriesQuery,
  ): Promise<Page<DeliveryView>> {
    const page = timePage('createdAt', 'desc', limit, cursor);
    const found = await this.database.delivery.findMany({
      ...page,
      where: { ...page.where, homeId: homesFilter(caller), contactId: contact, state },
    });
    return pageOf(
      found,
      limit,
      ({ createdAt, id }) => [createdAt, id],
      (row) => ({
        id: row.id,
        home: row.homeId,
        alert: row.alertId,
        contact: row.contactId,
        state: row.state as DeliveryView['state'],
        attempts: row.attempts,
        error: row.error,
        createdAt: row.createdAt.toISOString(),
      }),
    );
  }
}
