import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

const LATENCY_BUCKETS_S = [0.005, 0.025, 0.1, 0.25, 0.5, 1, 2.5, 10, 60];

/** The Prometheus metrics of one process. Home ids are never labels: there are too many. */
export class Metrics {
  readonly registry = new Registry();
  /** Both ingestion and positioning shed, and they may be one process. */
  readonly shedReports = this.counter(
    'shed_reports_total',
    'Reports dropped for lack of capacity.',
  );
  private readonly stageLatency = new Histogram({
    ...this.describe(
      'stage_latency_seconds',
      'From receipt over MQTT to the end of a stage, for the oldest event of each batch.',
    ),
    labelNames: ['stage'],
    buckets: LATENCY_BUCKETS_S,
  });

  constructor() {
    // The default of 10 ms would wake an idle process a hundred times a second.
    collectDefaultMetrics({ register: this.registry, eventLoopMonitoringPrecision: 100 });
  }

  counter<L extends string>(name: string, help: string, labelNames: L[] = []): Counter<L> {
    return new Counter({ ...this.describe(name, help), labelNames });
  }

  /** A counter with one label for what happens thousands of times a second, at a tenth of the cost. */
  tally(name: string, help: string, label: string): (value: string) => void {
    const counts = new Map<string, number>();
    new Counter({
      ...this.describe(name, help),
      labelNames: [label],
      collect(): void {
        for (const [value, count] of counts) this.inc({ [label]: value }, count);
        counts.clear();
      },
    });
    return (value) => counts.set(value, (counts.get(value) ?? 0) + 1);
  }

  gauge<L extends string>(name: string, help: string, labelNames: L[] = []): Gauge<L> {
    return new Gauge({ ...this.describe(name, help), labelNames });
  }

  stageEnded(stage: string, receivedAtMs: number | undefined, nowMs: number): void {
    if (receivedAtMs === undefined) return;
    this.stageLatency.observe({ stage }, Math.max(0, nowMs - receivedAtMs) / 1000);
  }

  private describe(
    name: string,
    help: string,
  ): { name: string; help: string; registers: Registry[] } {
    return { name: `hearthwatch_${name}`, help, registers: [this.registry] };
  }
}
