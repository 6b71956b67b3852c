import { Bus } from '@hearthwatch/bus';
import type { Ranging } from '@hearthwatch/events';
import { Clock, Metrics } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import type { Counter } from 'prom-client';
import { AnchorMaps } from './anchor-maps.js';
import { LateRanging } from './late-ranging.js';
import { PositionSender } from './position-sender.js';
import { SolverLink } from './solving/solver-link.js';
import type { Solved } from './solving/solver.js';

export const POSITIONING_GROUP = 'positioning';

/** Turns the ranging of the homes that this instance owns into positions on the bus. */
@Injectable()
export class RoundsService {
  /** Of the map that the solver has of each home. */
  private readonly versions = new Map<string, number>();
  /** Batches and the timer take turns, which keeps each home's positions in order. */
  private readonly inTurn = pLimit(1);
  private readonly rounds: Counter<'result'>;
  private readonly ignored: Counter<'reason'>;
  /** After a failed publish the batch comes again, but its rounds can be solved only once. */
  private readonly applied = new WeakSet<Ranging>();
  private readonly late = new LateRanging((reports) => {
    this.metrics.shedReports.inc(reports);
  });
  private isWaiting = false;
  private generation = 0;

  constructor(
    private readonly maps: AnchorMaps,
    private readonly solver: SolverLink,
    private readonly sender: PositionSender,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly metrics: Metrics,
  ) {
    this.rounds = metrics.counter('rounds_total', 'Rounds that were closed.', ['result']);
    this.ignored = metrics.counter('ignored_reports_total', 'Reports that joined no round.', [
      'reason',
    ]);
  }

  locate(batch: readonly Ranging[]): Promise<void> {
    return this.inTurn(async () => {
      await this.forgetHomesThatMoved();
      await this.loadMaps(batch);
      const { current } = this.bus.assignment(POSITIONING_GROUP);
      const fresh = batch.filter((ranging) => !this.applied.has(ranging));
      const kept = current ? fresh : this.late.thin(fresh, this.clock.nowMs());
      await this.publish(await this.solver.call('solve', kept)).catch((error: unknown) => {
        for (const ranging of fresh) this.applied.add(ranging);
        throw error;
      });
      void this.solver.call('noteHandled', this.clock.nowMs());
    });
  }

  async closeOverdue(): Promise<void> {
    if (!this.isWaiting && !this.sender.hasUnsent) return;
    await this.inTurn(async () => {
      await this.publish(await this.solver.call('closeOverdue', this.clock.nowMs()));
    });
  }

  private async forgetHomesThatMoved(): Promise<void> {
    const assignment = this.bus.assignment(POSITIONING_GROUP);
    if (assignment.generation === this.generation) return;
    this.generation = assignment.generation;
    const moved = [...this.versions.keys()].filter((id) => !assignment.owns(id));
    for (const id of moved) this.versions.delete(id);
    await this.solver.call('forget', moved);
  }

  private async loadMaps(batch: readonly Ranging[]): Promise<void> {
    const needed = new Map<string, number>();
    for (const { home, homeUpdatedAtMs } of batch) {
      const heldMs = needed.get(home) ?? this.versions.get(home) ?? -1;
      if (homeUpdatedAtMs > heldMs) needed.set(home, homeUpdatedAtMs);
    }
    await Promise.all(
      Array.from(needed, async ([id, updatedAtMs]) => {
        const map = await this.maps.load(id, updatedAtMs);
        if (!map) return;
        await this.solver.call('useMap', id, map);
        this.versions.set(id, map.updatedAtMs);
      }),
    );
  }

  private async publish(solved: Solved): Promise<void> {
    const { positions, unsolvedRounds, duplicateReports, lateReports } = solved;
    this.isWaiting = solved.isWaiting;
    this.rounds.inc({ result: 'solved' }, positions.length);
    if (unsolvedRounds > 0) this.rounds.inc({ result: 'unsolved' }, unsolvedRounds);
    if (duplicateReports > 0) this.ignored.inc({ reason: 'duplicate' }, duplicateReports);
    if (lateReports > 0) this.ignored.inc({ reason: 'late' }, lateReports);
    this.metrics.stageEnded('position-solved', positions[0]?.receivedAtMs, this.clock.nowMs());
    await this.sender.send(positions);
  }
}
