import { Database, type Transaction } from '@hearthwatch/database';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../access/caller.js';
import { HomeEdits } from '../homes/home-edits.js';
import { ApiProblem } from '../http/problem.js';
import type { UploadedFile } from '../http/upload.js';
import type { ImportReport } from './import.schemas.js';
import { Listing } from './listing.js';
import { planImport } from './plan-import.js';
import { readRows } from './read-rows.js';
import { Review } from './review.js';

/** The largest import on a busy server, and less than the console and the command wait. */
const TRANSACTION_MS = 90_000;

@Injectable()
export class ImportService {
  constructor(
    private readonly database: Database,
    private readonly edits: HomeEdits,
  ) {}

  /** A dry run is the same work, short of saving. */
  async run(
    caller: Caller,
    files: readonly UploadedFile[],
    dryRun: boolean,
    fingerprint: string | undefined,
  ): Promise<ImportReport> {
    const review = new Review(files.map(({ name }) => name));
    const listing = new Listing(review);
    for await (const row of readRows(files, review)) listing.add(row);

    const work = async (tx: Transaction): Promise<ImportReport> => {
      const edits = await planImport(tx, caller, listing, review);
      const report = review.conclude(dryRun);
      if (fingerprint !== undefined && fingerprint !== report.fingerprint) {
        const cause = 'The homes or the files have changed since the dry run. Check them again.';
        throw new ApiProblem(412, `Nothing was imported. ${cause}`);
      }
      if (!dryRun) await this.edits.saveAll(tx, edits);
      return report;
    };
    return dryRun ? work(this.database) : this.edits.locked(work, TRANSACTION_MS);
  }
}
