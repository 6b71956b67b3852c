import { topics, type Ranging, type WatchReading } from '@hearthwatch/events';
import { BatchController, BusEventPattern } from '@hearthwatch/service-kit';
import { HeardService } from './heard.service.js';
import { POSITIONING_GROUP, RoundsService } from './rounds.service.js';
import { SolverLink } from './solving/solver-link.js';

@BatchController()
export class RangingController {
  constructor(
    private readonly rounds: RoundsService,
    private readonly heard: HeardService,
    private readonly solver: SolverLink,
  ) {}

  @BusEventPattern(POSITIONING_GROUP, topics.ranging)
  onRanging(batch: readonly Ranging[]): Promise<void> {
    return this.heard.noteWhile(batch, () => this.rounds.locate(batch));
  }

  @BusEventPattern(POSITIONING_GROUP, topics.watchReadings)
  onReadings(readings: readonly WatchReading[]): Promise<void> {
    return this.solver.call('noteReadings', readings);
  }
}
