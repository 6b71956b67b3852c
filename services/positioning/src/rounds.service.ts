import { Bus } from '@hearthwatch/bus';
import type { Position, Ranging } from '@hearthwatch/events';
import { TrackedHome } from '@hearthwatch/pipeline';
import { Clock, Metrics } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import type { Counter } from 'prom-client';
import { AnchorMaps } from './anchor-maps.js';
import { LateRanging } from './late-ranging.js';
import { PositionSender } from './position-sender.js';

export const POSITIONING_GROUP = 'positioning';

/** Turns the ranging of the homes that this instance owns into positions on the bus. */
@Injectable()
export class RoundsService {
  private readonly homes = new Map<string, TrackedHome>();
  private readonly waiting = new Set<TrackedHome>();
  /** Batches and the timer take turns, which keeps each home's positions in order. */
  private readonly inTurn = pLimit(1);
  private readonly rounds: Counter<'result'>;
  private readonly ignored: Counter<'reason'>;
  /** After a failed publish the batch comes again, but its rounds can be solved only once. */
  private readonly applied = new WeakSet<Ranging>();
  private readonly late = new LateRanging((reports) => {
    this.metrics.shedReports.inc(reports);
  });
  private generation = 0;

  constructor(
    private readonly maps: AnchorMaps,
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
      this.forgetHomesThatMoved();
      await this.loadMaps(batch);
      const { current } = this.bus.assignment(POSITIONING_GROUP);
      const fresh = batch.filter((ranging) => !this.applied.has(ranging));
      const positions: Position[] = [];
      const touched = new Set<TrackedHome>();
      const added: Ranging[] = [];
      try {
        for (const ranging of current ? fresh : this.late.thin(fresh, this.clock.nowMs())) {
          const home = this.homes.get(ranging.home);
          if (!home) continue;
          touched.add(home);
          home.add(ranging, positions);
          added.push(ranging);
        }
        await this.publish(positions, touched);
      } catch (error) {
        for (const ranging of added) this.applied.add(ranging);
        throw error;
      }
      const nowMs = this.clock.nowMs();
      for (const home of touched) home.handledAtMs = nowMs;
    });
  }

  tracked(home: string): TrackedHome | undefined {
    return this.homes.get(home);
  }

  /** Solves the rounds whose missing anchors have had their time. */
  async closeOverdue(): Promise<void> {
    if (this.waiting.size === 0 && !this.sender.hasUnsent) return;
    await this.inTurn(async () => {
      const positions: Position[] = [];
      const nowMs = this.clock.nowMs();
      for (const home of this.waiting) home.closeOverdue(nowMs, positions);
      await this.publish(positions, [...this.waiting]);
    });
  }

  private forgetHomesThatMoved(): void {
    const assignment = this.bus.assignment(POSITIONING_GROUP);
    if (assignment.generation === this.generation) return;
    this.generation = assignment.generation;
    for (const id of this.homes.keys()) if (!assignment.owns(id)) this.homes.delete(id);
  }

  private async loadMaps(batch: readonly Ranging[]): Promise<void> {
    const needed = new Map<string, number>();
    for (const { home, homeUpdatedAtMs } of batch) {
      const heldMs = needed.get(home) ?? this.homes.get(home)?.updatedAtMs ?? -1;
      if (homeUpdatedAtMs > heldMs) needed.set(home, homeUpdatedAtMs);
    }
    await Promise.all(
      Array.from(needed, async ([id, updatedAtMs]) => {
        const map = await this.maps.load(id, updatedAtMs);
        if (!map) return;
        const home = this.homes.get(id);
        if (home) home.useMap(map);
        else this.homes.set(id, new TrackedHome(id, map));
      }),
    );
  }

  private async publish(positions: Position[], homes: Iterable<TrackedHome>): Promise<void> {
    for (const home of homes) {
      if (home.locator.waiting) this.waiting.add(home);
      else this.waiting.delete(home);
      const { unsolvedRounds, duplicateReports, lateReports } = home.locator.takeCounts();
      if (unsolvedRounds > 0) this.rounds.inc({ result: 'unsolved' }, unsolvedRounds);
      if (duplicateReports > 0) this.ignored.inc({ reason: 'duplicate' }, duplicateReports);
      if (lateReports > 0) this.ignored.inc({ reason: 'late' }, lateReports);
    }
    this.rounds.inc({ result: 'solved' }, positions.length);
    this.metrics.stageEnded('position-solved', positions[0]?.receivedAtMs, this.clock.nowMs());
    await this.sender.send(positions);
  }
}
