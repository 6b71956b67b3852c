import { create } from '@bufbuild/protobuf';
import type { Refused } from '@hearthwatch/devices';
import { RefusalSchema, topics, type Refusal } from '@hearthwatch/events';
import type { Platform } from '@hearthwatch/service-kit';
import { isId, storable } from '@hearthwatch/validation';

const MOST_REASONS_PER_HOME = 50;
const MOST_LOGGED_AT_ONCE = 20;
const LONGEST_TEXT = 500;

function tidy(text: string): string {
  return storable(text.slice(0, LONGEST_TEXT));
}

/** Counts every refusal, and gathers like ones so that a broken device cannot flood the bus. */
export class RefusalLog {
  private readonly count: (code: string) => void;
  private byHome = new Map<string, Map<string, Refusal>>();

  constructor(private readonly platform: Platform) {
    this.count = platform.metrics.tally(
      'refused_total',
      'MQTT messages, or parts of them, that were refused.',
      'code',
    );
  }

  note(home: string | undefined, topic: string, { code, reason }: Refused): void {
    this.count(code);
    if (home === undefined || !isId(home)) return;
    const reasons = this.byHome.get(home) ?? new Map<string, Refusal>();
    this.byHome.set(home, reasons);

    const key = `${topic.slice(0, LONGEST_TEXT)}\n${reason.slice(0, LONGEST_TEXT)}`;
    const refusal =
      reasons.get(key) ??
      create(RefusalSchema, { home, code, topic: tidy(topic), reason: tidy(reason) });
    refusal.count += 1;
    refusal.lastAtMs = this.platform.clock.nowMs();
    if (reasons.size < MOST_REASONS_PER_HOME) reasons.set(key, refusal);
  }

  async publish(): Promise<void> {
    const refusals = [...this.byHome.values()].flatMap((reasons) => [...reasons.values()]);
    this.byHome = new Map();
    for (const { home, topic, reason } of refusals.slice(0, MOST_LOGGED_AT_ONCE)) {
      this.platform.logger.warn('A message was refused', { home, topic, reason });
    }
    await this.platform.bus.publish(topics.refusals, refusals);
  }
}
