import { setTimeout as sleep } from 'node:timers/promises';
import { Bus } from '@hearthwatch/bus';
import {
  topics,
  type AnchorHeartbeat,
  type Heard,
  type Position,
  type Vitals,
  type WatchEvent,
  type WatchReading,
} from '@hearthwatch/events';
import type { Home } from '@hearthwatch/home';
import { findingOfCall, sensorFaults } from '@hearthwatch/rules';
import { BatchController, BusEventPattern, HomeDirectory, Metrics } from '@hearthwatch/service-kit';
import type { Counter } from 'prom-client';
import { RULES_GROUP, RulesService } from './rules.service.js';

const WAIT_FOR_HOME_MS = 5000;

@BatchController()
export class RulesController {
  private readonly faults: Counter<'sign'>;

  constructor(
    private readonly service: RulesService,
    private readonly homes: HomeDirectory<Home>,
    private readonly bus: Bus,
    metrics: Metrics,
  ) {
    this.faults = metrics.counter('sensor_faults_total', 'Vital signs with impossible values.', [
      'sign',
    ]);
  }

  @BusEventPattern(RULES_GROUP, topics.positions)
  onPositions(positions: readonly Position[]): Promise<void> {
    return this.service.handle(positions, (rules, position, step) => {
      rules.onPosition(position, step);
    });
  }

  @BusEventPattern(RULES_GROUP, topics.watchEvents)
  async onWatchEvents(events: readonly WatchEvent[]): Promise<void> {
    await this.awaitWearers(events);
    // A fall is raised even if its home never turns up.
    const strays = events.filter(({ type, home }) => type === 'fall' && !this.homes.get(home));
    await this.service.handle(events, (rules, event, step) => {
      rules.onWatchEvent(event, step);
    });
    await this.bus.publish(topics.calls, strays.map(findingOfCall));
  }

  @BusEventPattern(RULES_GROUP, topics.watchReadings)
  async onReadings(readings: readonly WatchReading[]): Promise<void> {
    await this.awaitWearers(readings);
    await this.service.handle(readings, (rules, reading, step) => {
      rules.onReading(reading, step);
    });
  }

  @BusEventPattern(RULES_GROUP, topics.vitals)
  async onVitals(batch: readonly Vitals[]): Promise<void> {
    await this.awaitWearers(batch);
    await this.service.handle(batch, (rules, vitals, step) => {
      rules.onVitals(vitals, step);
    });
    for (const sign of batch.flatMap(sensorFaults)) this.faults.inc({ sign });
  }

  @BusEventPattern(RULES_GROUP, topics.anchorHeartbeats)
  onHeartbeats(heartbeats: readonly AnchorHeartbeat[]): Promise<void> {
    return this.service.handle(heartbeats, (rules, heartbeat, step) => {
      rules.onHeartbeat(heartbeat, step);
    });
  }

  @BusEventPattern(RULES_GROUP, topics.heard)
  onHeard(digests: readonly Heard[]): Promise<void> {
    return this.service.handle(digests, (rules, heard, step) => {
      rules.onHeard(heard, step);
    });
  }

  /** Ingestion can learn of a new home or resident before we do. One that has gone never comes. */
  private async awaitWearers(events: readonly { home: string; watch: string }[]): Promise<void> {
    const isKnown = ({ home, watch }: (typeof events)[number]): boolean =>
      this.homes.get(home)?.residents?.some((resident) => resident.watch === watch) ?? false;
    for (let waitedMs = 0; waitedMs < WAIT_FOR_HOME_MS && !events.every(isKnown); waitedMs += 100) {
      await sleep(100);
    }
  }
}
