import { Bus } from '@hearthwatch/bus';
import type { Lane } from '@hearthwatch/devices';
import { topics, type Ranging } from '@hearthwatch/events';
import { toEvent, type Arrival } from '@hearthwatch/pipeline';
import { BatchController, Clock, Metrics } from '@hearthwatch/service-kit';
import { EventPattern } from '@nestjs/microservices';
import { Intake } from './intake.js';
import { mergeRanging } from './merge-ranging.js';
import type { Batch } from './ranging-buffer.js';

@BatchController()
export class UplinkController {
  constructor(
    private readonly intake: Intake,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly metrics: Metrics,
  ) {}

  @EventPattern<Lane>('urgent')
  onUrgent(arrival: Arrival): Promise<void> {
    return this.intake.admitUrgent(arrival, async (admitted) => {
      const [topic, event] = toEvent(admitted);
      await this.bus.publish(topic, [event]);
      this.metrics.stageEnded('urgent-published', arrival.receivedAtMs, this.clock.nowMs());
    });
  }

  @EventPattern<Lane>('ranging')
  async onRanging({ arrivals, unfinished }: Batch): Promise<void> {
    const events = mergeRanging(
      arrivals.flatMap((arrival) => {
        const admitted = this.intake.admit(arrival);
        return admitted ? [toEvent(admitted)[1] as Ranging] : [];
      }),
    );
    if (unfinished.size > 0)
      for (const event of events) event.moreFollows = unfinished.has(event.home);
    await this.bus.publish(topics.ranging, events);
    this.metrics.stageEnded('ranging-published', arrivals[0]?.receivedAtMs, this.clock.nowMs());
  }
}
