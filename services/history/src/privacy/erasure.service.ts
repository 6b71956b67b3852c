import {
  Database,
  lock,
  Prisma,
  RESIDENT_TABLES,
  SERIES,
  type Series,
} from '@hearthwatch/database';
import { Clock } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { ApiProblem } from '../http/problem.js';
import { countPacked } from '../tracks/store/read-track.js';
import { waitForEarlierWriters } from './erasure-guards.js';
import { residentOfEvent } from './resident-of-event.js';

export interface Erased {
  readonly erasedAt: string;
  readonly rows: Record<string, number>;
}

@Injectable()
export class ErasureService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /**
   * Months of positions are too many for one transaction. The resident's own row goes last, so an
   * erasure that was cut short is seen to be unfinished, and can be asked for again.
   */
  async erase(resident: string): Promise<Erased> {
    const erasedAt = new Date(this.clock.nowMs());
    await this.record(resident, erasedAt);
    await waitForEarlierWriters(this.database);
    const packed = await countPacked(this.database, resident);
    const rows: Erased['rows'] = {};
    for (const { name } of RESIDENT_TABLES) {
      const series = Object.values(SERIES).find(({ table }) => table === name);
      const inSlices = series ? await this.deleteInSlices(series, resident) : 0;
      const rest = await this.database.$executeRaw`
        DELETE FROM ${Prisma.raw(name)} WHERE resident_id = ${resident}`;
      rows[name] = inSlices + rest + (name === 'positions' ? packed : 0);
    }
    await this.deleteUnsentEvents(resident);
    await this.deleteRuleState(resident);
    await this.database.resident.deleteMany({ where: { id: resident, homeId: null } });
    return { erasedAt: erasedAt.toISOString(), rows };
  }

  private record(resident: string, erasedAt: Date): Promise<void> {
    return this.database.$transaction(async (tx) => {
      await lock(tx, 'homeEdits');
      const homeId = (await tx.resident.findUnique({ where: { id: resident } }))?.homeId;
      // Ending someone's monitoring is a decision of its own, never a side effect.
      if (homeId) {
        throw new ApiProblem(409, `The resident still lives in "${homeId}". Discharge them first.`);
      }
      await tx.$executeRaw`
        INSERT INTO erasures (resident_hash, erased_at)
        VALUES (sha256(convert_to(${resident}, 'UTF8')), ${erasedAt})
        ON CONFLICT (resident_hash) DO UPDATE SET erased_at = excluded.erased_at`;
    });
  }

  private async deleteInSlices(series: Series, resident: string): Promise<number> {
    const time = Prisma.raw(series.timeColumn);
    const theirs = Prisma.sql`FROM ${Prisma.raw(series.table)} WHERE resident_id = ${resident}`;
    for (let total = 0; ;) {
      const deleted = await this.database.$executeRaw`
        DELETE ${theirs} AND ${time} <
          (SELECT min(${time}) ${theirs}) + make_interval(secs => ${series.spanMs / 1000})`;
      if (deleted === 0) return total;
      total += deleted;
    }
  }

  private async deleteUnsentEvents(resident: string): Promise<void> {
    const candidates = await this.database.$queryRaw<
      { id: bigint; topic: string; payload: Uint8Array }[]
    >`SELECT id, topic, payload FROM outbox WHERE position(convert_to(${resident}, 'UTF8') IN payload) > 0`;
    const ids = candidates
      .filter(({ topic, payload }) => residentOfEvent(topic, payload) === resident)
      .map(({ id }) => id);
    await this.database.outboxEvent.deleteMany({ where: { id: { in: ids } } });
  }

  /**
   * Alerting forgets a resident who has left, but saves that only with the home's next finding or
   * visit. The revision stays as it is, as this changes nothing that alerting still holds.
   */
  private async deleteRuleState(resident: string): Promise<void> {
    await this.database.$executeRaw`
      UPDATE rule_states SET state = jsonb_set(state, '{residents}', jsonb_path_query_array(
        state, '$.residents[*] ? (@.resident != $id)', jsonb_build_object('id', ${resident}::text)))
      WHERE state -> 'residents' @> ${JSON.stringify([{ resident }])}::jsonb`;
  }
}
