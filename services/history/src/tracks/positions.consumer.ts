import { Database } from '@hearthwatch/database';
import { topics, type Position } from '@hearthwatch/events';
import { BatchController, BusEventPattern, Clock, Metrics } from '@hearthwatch/service-kit';
import { TrackWriter } from './store/track-writer.js';

@BatchController()
export class PositionsConsumer {
  private readonly writer: TrackWriter;

  constructor(
    database: Database,
    private readonly clock: Clock,
    private readonly metrics: Metrics,
  ) {
    this.writer = new TrackWriter(database);
  }

  @BusEventPattern('history-tracks', topics.positions)
  async onPositions(positions: readonly Position[]): Promise<void> {
    await this.writer.store(positions);
    this.metrics.stageEnded('position-stored', positions[0]?.receivedAtMs, this.clock.nowMs());
  }
}
