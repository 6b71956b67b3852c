import { Bus } from '@hearthwatch/bus';
import { topics, type WatchEvent } from '@hearthwatch/events';
import { findingOfSos } from '@hearthwatch/rules';
import { BatchController, BusEventPattern } from '@hearthwatch/service-kit';

/** An SOS has a group of its own, so that it never queues behind positions or waits for state. */
@BatchController()
export class CallsController {
  constructor(private readonly bus: Bus) {}

  @BusEventPattern('alerting-calls', topics.watchEvents)
  onWatchEvents(events: readonly WatchEvent[]): Promise<void> {
    const findings = events.flatMap((event) => findingOfSos(event) ?? []);
    return this.bus.publish(topics.calls, findings);
  }
}
