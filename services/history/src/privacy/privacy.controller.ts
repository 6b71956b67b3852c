import { Database } from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Controller, Delete, Get, Param, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { download } from '../export/download.js';
import { Operation } from '../http/operation.js';
import { isoTime } from '../http/time-range.js';
import { ErasureService, type Erased } from './erasure.service.js';
import { residentFile } from './resident-file.js';

const fileSchema = z.object({
  exportedAt: isoTime,
  resident: z.looseObject({ id: z.string() }),
  tables: z
    .record(z.string(), z.array(z.looseObject({})))
    .describe('Rows as they are stored, but with positions unpacked.'),
});

const erasedSchema = z.object({
  erasedAt: isoTime,
  rows: z
    .record(z.string(), z.int())
    .describe('How many were deleted, by table. `positions` includes the packed ones.'),
});

@ApiTags('Privacy')
@Controller('v1/residents/:resident/data')
export class PrivacyController {
  constructor(
    private readonly database: Database,
    private readonly erasure: ErasureService,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Operation({
    summary: 'All that is stored about a resident, as one file',
    access: 'privacy:manage',
    returns: fileSchema,
  })
  exportAll(@Param('resident') resident: string): Promise<StreamableFile> {
    const chunks = residentFile(this.database, resident, this.clock.nowMs());
    return download(chunks, 'application/json; charset=utf-8', `${resident}.json`);
  }

  @Delete()
  @Operation({
    summary: 'Erase a resident for good',
    description: 'Refused with 409 while they live in a home. If it fails, send it again.',
    access: 'privacy:manage',
    returns: erasedSchema,
  })
  erase(@Param('resident') resident: string): Promise<Erased> {
    return this.erasure.erase(resident);
  }
}
