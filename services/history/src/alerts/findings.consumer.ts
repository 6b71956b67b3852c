import { Bus } from '@hearthwatch/bus';
import { topics, type DeliveryReport, type Finding } from '@hearthwatch/events';
import {
  BatchController,
  BusEventPattern,
  Clock,
  inSlices,
  Metrics,
} from '@hearthwatch/service-kit';
import { Ladder } from '../escalation/ladder.js';
import { AlertLedger } from './alert-ledger.js';
import { applyFindings } from './apply-findings.js';

/** In one transaction, so that a storm of findings does not hold up a call or an acknowledgement. */
const FINDINGS_AT_ONCE = 10;

@BatchController()
export class FindingsConsumer {
  constructor(
    private readonly ledger: AlertLedger,
    private readonly ladder: Ladder,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly metrics: Metrics,
  ) {}

  /** A topic and a group of their own, so that they never queue behind a storm. */
  @BusEventPattern('history-calls', topics.calls)
  onCalls(findings: readonly Finding[]): Promise<void> {
    return this.onFindings(findings);
  }

  @BusEventPattern('history-alerts', topics.findings)
  onFindings(findings: readonly Finding[]): Promise<void> {
    return inSlices(findings, FINDINGS_AT_ONCE, async (some) => {
      await this.ledger.write((changes) => applyFindings(changes, some));
      this.metrics.stageEnded('alert-stored', some[0]?.noticedAtMs, this.clock.nowMs());
      this.ladder.wake();
      // Also for a repeat: the watch is repeating because it has had no receipt.
      await this.bus.publish(
        topics.commands,
        some.flatMap(({ receipt }) => receipt ?? []),
      );
    });
  }

  @BusEventPattern('history-alerts', topics.deliveryReports)
  onDeliveryReports(reports: readonly DeliveryReport[]): Promise<void> {
    return this.ladder.onReports(reports);
  }
}
