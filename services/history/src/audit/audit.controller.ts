import { Database, type rows } from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Operation } from '../http/operation.js';
import { pageOf, pageSchema, type Page } from '../http/paging.js';
import { timePage } from '../http/time-pages.js';
import { timeRange } from '../http/time-range.js';
import { AuditLog } from './audit-log.js';
import {
  auditEntrySchema,
  auditQuery,
  type AuditEntryView,
  type AuditKind,
  type AuditQuery,
} from './audit.schemas.js';

function entryView({ actorId, homeId, residentId, ...row }: rows.AuditEntry): AuditEntryView {
  return {
    ...row,
    kind: row.kind as AuditKind,
    time: row.time.toISOString(),
    lastTime: row.lastTime.toISOString(),
    actor: actorId,
    home: homeId,
    resident: residentId,
  };
}

@ApiTags('Audit')
@Controller('v1/audit')
export class AuditController {
  constructor(
    private readonly database: Database,
    private readonly log: AuditLog,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Operation({
    summary: 'Who read or changed what, newest first',
    access: 'audit:read',
    returns: pageSchema(auditEntrySchema),
  })
  async list(@Query({ schema: auditQuery }) query: AuditQuery): Promise<Page<AuditEntryView>> {
    const { kind, actor, home, resident, target, limit, cursor } = query;
    const time = timeRange(query, this.clock.nowMs());
    const page = timePage('time', 'desc', limit, cursor);
    await this.log.settled();
    const found = await this.database.auditEntry.findMany({
      ...page,
      where: {
        ...page.where,
        time,
        kind,
        actorId: actor,
        homeId: home,
        residentId: resident,
        target,
      },
    });
    return pageOf(found, limit, (row) => [row.time, row.id], entryView);
  }
}
