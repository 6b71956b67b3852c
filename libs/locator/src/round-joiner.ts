import type { Report } from '@hearthwatch/devices';
import { isSplitByClocks, type AnchorClocks } from './anchor-clocks.js';
import { ExpectedAnchors } from './expected-anchors.js';
import { PastBlinks } from './past-blinks.js';
import { RecentRounds } from './recent-rounds.js';
import { comesBefore, reportFrom, ROUND_WAIT_MS, type JoinCounts, type Round } from './round.js';

const MOST_WAITING_ROUNDS = 4096;
/** A live round queues behind older ones, but not for as long as a backlog keeps coming. */
const LONGEST_HOLD_MS = 2 * ROUND_WAIT_MS;

/** What the joiners of one home's watches share. */
export interface JoinContext {
  anchors: ReadonlySet<string>;
  readonly clocks: AnchorClocks;
  readonly counts: JoinCounts;
}

/** Joins one watch's reports into rounds, and gives them out in the order of their blinks. */
export class RoundJoiner {
  private queue: Round[] = [];
  /** No round's wait ends before this. */
  private dueMs = Infinity;
  private readonly recent = new RecentRounds();
  private readonly past = new PastBlinks();
  private readonly expected = new ExpectedAnchors();

  constructor(private readonly home: JoinContext) {}

  get waiting(): boolean {
    return this.queue.length > 0;
  }

  add(report: Report, receivedAtMs: number): Round[] {
    const closed = this.advance(receivedAtMs);
    this.recent.forgetOld(receivedAtMs);
    this.expected.heard(report.anchor);
    this.place(report, receivedAtMs);
    for (let head = this.queue[0]; head; head = this.queue[0]) {
      if (this.queue.length <= MOST_WAITING_ROUNDS && !this.isComplete(head)) break;
      this.queue.shift();
      closed.push(this.close(head));
    }
    if (!this.waiting) this.dueMs = Infinity;
    return closed;
  }

  advance(nowMs: number): Round[] {
    if (nowMs < this.dueMs) return [];
    for (const round of [...this.queue]) {
      if (round.isOpen && nowMs - round.receivedAtMs >= ROUND_WAIT_MS) this.mend(round);
    }
    const closed: Round[] = [];
    const held: Round[] = [];
    this.dueMs = Infinity;
    for (const round of this.queue) {
      const isNext = held.length === 0;
      const dueMs = round.receivedAtMs + (isNext ? ROUND_WAIT_MS : LONGEST_HOLD_MS);
      if (nowMs >= dueMs || (isNext && this.isComplete(round))) {
        closed.push(this.close(round));
      } else {
        held.push(round);
        const waitEndsMs = round.receivedAtMs + ROUND_WAIT_MS;
        this.dueMs = Math.min(this.dueMs, waitEndsMs > nowMs ? waitEndsMs : dueMs);
      }
    }
    this.queue = held;
    return closed;
  }

  /** Call it when a round that was given out has been used. */
  shelve(round: Round): void {
    round.shelve(this.recent.takeSpent());
  }

  private place(report: Report, receivedAtMs: number): void {
    const { clocks, counts } = this.home;
    const blinkMs = clocks.blinkMsOf(report);
    const round = this.recent.find(report, blinkMs, receivedAtMs);
    if (round && reportFrom(round, report.anchor)) {
      counts.duplicateReports += 1;
    } else if (round?.isOpen) {
      round.reports.push(report);
      round.blinkMs ??= blinkMs;
    } else if (round || this.past.has(report, blinkMs)) {
      counts.lateReports += 1;
    } else {
      this.enqueue(this.recent.open(report, blinkMs, receivedAtMs));
      this.dueMs = Math.min(this.dueMs, receivedAtMs + ROUND_WAIT_MS);
    }
  }

  private enqueue(round: Round): void {
    const place = this.queue.findLastIndex((other) => !comesBefore(round, other)) + 1;
    this.queue.splice(place, 0, round);
  }

  private discard(round: Round): void {
    round.isOpen = false;
    this.recent.remove(round);
    this.queue.splice(this.queue.indexOf(round), 1);
  }

  /** Puts together the parts of a blink that anchors stamped with different times. */
  private mend(round: Round): void {
    for (const part of this.recent.namesakes(round)) {
      if (!isSplitByClocks(round, part, this.queue)) continue;
      if (!part.isOpen) {
        if (round.reports.length > part.reports.length) continue;
        this.home.counts.lateReports += round.reports.length;
        this.discard(round);
        return;
      }
      this.discard(part);
      round.reports.push(...part.reports);
      this.home.clocks.learnFrom(round);
      this.queue.splice(this.queue.indexOf(round), 1);
      this.enqueue(round);
    }
  }

  private isComplete(round: Round): boolean {
    return this.expected.areIn(round, this.home.anchors, this.queue.length > 1);
  }

  private close(round: Round): Round {
    this.recent.close(round);
    this.past.add(round);
    this.expected.noteClosed(round, this.home.anchors);
    return round;
  }
}
