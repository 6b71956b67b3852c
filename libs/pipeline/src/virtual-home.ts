import { MAX_PAYLOAD_BYTES, parseUplinkTopic, tooLarge, type Refused } from '@hearthwatch/devices';
import type {
  AnchorHeartbeat,
  Finding,
  Position,
  Ranging,
  Vitals,
  WatchEvent,
  WatchReading,
} from '@hearthwatch/events';
import type { Home } from '@hearthwatch/home';
import {
  emptyOutcome,
  findingOfSos,
  HEARD_EVERY_MS,
  HomeRules,
  sensorFaults,
  type Step,
} from '@hearthwatch/rules';
import { admit } from './admit.js';
import { knownHome, type KnownHome } from './known-home.js';
import { RollCall } from './roll-call.js';
import { toEvent } from './to-event.js';
import { FRAGMENT, homeMapOf, TrackedHome } from './tracked-home.js';

const TICK_MS = 1000;
/** After this long with no message, the clock moves a roll call at a time. */
const IDLE_MS = 24 * 3_600_000;

type Uplinked = Ranging | WatchEvent | WatchReading | Vitals | AnchorHeartbeat;

/** Ingestion, positioning and alerting for one home, in one thread and on a virtual clock. */
export class VirtualHome {
  private readonly known: KnownHome;
  private readonly tracked: TrackedHome;
  private readonly rollCall = new RollCall();
  private readonly rules: HomeRules;
  private readonly step: Step & { nowMs: number };
  private tickAtMs: number;
  private messageAtMs: number;

  constructor(home: Home, startMs: number) {
    this.known = knownHome(home, startMs);
    this.tracked = new TrackedHome(home.id, homeMapOf(home, startMs));
    this.step = { nowMs: startMs, outcome: emptyOutcome() };
    this.rules = new HomeRules(home, undefined, this.step);
    this.tickAtMs = (Math.floor(startMs / TICK_MS) + 1) * TICK_MS;
    this.messageAtMs = startMs;
  }

  get nowMs(): number {
    return this.step.nowMs;
  }

  /** Whether a fall still waits for its samples or its answer. */
  get isFallPending(): boolean {
    return this.rules.state.residents.some(
      ({ falls }) => falls.unjudged !== undefined || falls.falls.some((fall) => !fall.severity),
    );
  }

  /** What was found since the last call. */
  takeFindings(): Finding[] {
    const { findings, presence, commands } = this.step.outcome;
    presence.length = commands.length = 0;
    return findings.splice(0);
  }

  /** The clock never goes back. */
  runUntil(timeMs: number): void {
    while (this.tickAtMs <= timeMs) {
      const { tickAtMs } = this;
      this.moveTo(tickAtMs);
      const isRollCall = tickAtMs % HEARD_EVERY_MS === 0;
      for (const heard of isRollCall ? this.rollCall.take([this.known.id], tickAtMs) : []) {
        this.rules.onHeard(heard, this.step);
      }
      this.rules.onTick(this.step);
      const isIdle = isRollCall && tickAtMs - this.messageAtMs > IDLE_MS;
      this.tickAtMs += isIdle && tickAtMs + HEARD_EVERY_MS <= timeMs ? HEARD_EVERY_MS : TICK_MS;
    }
    this.moveTo(timeMs);
  }

  /** Solves the rounds that still wait for reports. */
  closeRounds(): void {
    if (this.tracked.locator.waiting) this.runUntil(this.nowMs + FRAGMENT.waitMs);
  }

  /** Takes a message as of now. */
  receive(topicName: string, payload: Uint8Array, onRefused: (refused: Refused) => void): void {
    const topic = parseUplinkTopic(topicName);
    if (!topic || payload.length > MAX_PAYLOAD_BYTES) {
      onRefused(
        topic
          ? tooLarge(payload.length)
          : { code: 'unknown-topic', reason: 'topic: is not an uplink topic' },
      );
      return;
    }
    this.messageAtMs = this.nowMs;
    const home = topic.home === this.known.id ? this.known : undefined;
    const admitted = admit(
      { topicName, topic, payload, receivedAtMs: this.nowMs },
      home,
      onRefused,
    );
    if (admitted) this.route(toEvent(admitted)[1] as Uplinked, onRefused);
  }

  private route(event: Uplinked, onRefused: (refused: Refused) => void): void {
    const { rules, step } = this;
    switch (event.$typeName) {
      case 'hearthwatch.events.v1.Ranging':
        this.rollCall.note(event);
        this.locate((positions) => {
          this.tracked.add(event, positions);
        });
        this.tracked.handledAtMs = step.nowMs;
        return;
      case 'hearthwatch.events.v1.WatchEvent':
        step.outcome.findings.push(...[findingOfSos(event) ?? []].flat());
        rules.onWatchEvent(event, step);
        return;
      case 'hearthwatch.events.v1.WatchReading':
        this.tracked.noteReading(event);
        rules.onReading(event, step);
        return;
      case 'hearthwatch.events.v1.Vitals':
        for (const sign of sensorFaults(event)) {
          onRefused({
            code: 'invalid',
            reason: `${sign}: is impossible, so it is taken for a sensor fault`,
          });
        }
        rules.onVitals(event, step);
        return;
      case 'hearthwatch.events.v1.AnchorHeartbeat':
        rules.onHeartbeat(event, step);
    }
  }

  private moveTo(timeMs: number): void {
    this.step.nowMs = Math.max(this.nowMs, timeMs);
    if (!this.tracked.locator.waiting) return;
    this.locate((positions) => {
      this.tracked.closeOverdue(this.nowMs, positions);
    });
  }

  private locate(solve: (positions: Position[]) => void): void {
    const positions: Position[] = [];
    solve(positions);
    for (const position of positions) this.rules.onPosition(position, this.step);
  }
}
