import { IMPORT_LIMITS, importSizeProblem } from '@hearthwatch/home';
import { Controller, Post, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { CurrentCaller, type Caller } from '../access/caller.js';
import { noteForAudit, type AuditNotes } from '../audit/audit-notes.js';
import { Operation } from '../http/operation.js';
import { ApiProblem } from '../http/problem.js';
import { TakesFiles, Upload } from '../http/upload.js';
import {
  importQuery,
  importReportSchema,
  type ImportQuery,
  type ImportReport,
} from './import.schemas.js';
import { ImportService } from './import.service.js';

/** Each resident who was changed, and once each home where anything else was. */
function subjectsOf({ items }: ImportReport): AuditNotes['each'] {
  const changed = items.filter(({ action }) => action !== 'keep');
  const homes = new Set(changed.flatMap(({ kind, home }) => (kind === 'resident' ? [] : home)));
  const residents = changed.filter(({ kind }) => kind === 'resident');
  return [
    ...Array.from(homes, (homeId) => ({ homeId })),
    ...residents.map(({ home, id }) => ({ homeId: home, residentId: id })),
  ];
}

@ApiTags('Homes')
@Controller('v1/import')
export class ImportController {
  constructor(private readonly imports: ImportService) {}

  @Post()
  @Operation({
    summary: 'Import homes, residents, watches and anchors from CSV',
    description:
      'Send a form of files, or one file as the body. All is imported or nothing: with a bad row ' +
      'the answer is 422, and `errors` names every one. A row needs the permission that the same ' +
      'edit needs on its own route.',
    access: 'devices:manage',
    returns: importReportSchema,
  })
  @TakesFiles(IMPORT_LIMITS.bytes)
  async run(
    @CurrentCaller() caller: Caller,
    @Query({ schema: importQuery }) { dryRun, fingerprint }: ImportQuery,
    @Req() request: FastifyRequest,
  ): Promise<ImportReport> {
    const files = request.body instanceof Upload ? await request.body.files() : [];
    if (files.length === 0) throw ApiProblem.ofField(400, 'body', 'has no file');
    const tooLarge = importSizeProblem(files.map(({ bytes }) => bytes.length));
    if (tooLarge !== undefined) throw new ApiProblem(413, tooLarge);
    const report = await this.imports.run(caller, files, dryRun === 'true', fingerprint);
    noteForAudit(request, report.dryRun ? { target: 'dry-run' } : { each: subjectsOf(report) });
    return report;
  }
}
