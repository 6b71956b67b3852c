import type { Report } from '@hearthwatch/devices';
import { floorId, onFloor, roomAt } from '@hearthwatch/home';
import { DEFAULT_METHOD, HomeTracker, solveRound, WatchMemory } from '@hearthwatch/solver';
import type { AnchorHealth, AnchorMap, Method, Motion } from '@hearthwatch/solver';
import { AnchorClocks } from './anchor-clocks.js';
import { ClockJudge } from './clock-judge.js';
import type { LocatedPosition, LocatorCounts, OutsideFix } from './position.js';
import { RoundJoiner, type JoinContext } from './round-joiner.js';
import { deviceTimeOf, type Round } from './round.js';

const MOST_WATCHES = 10_000;
const IDLE_MS = 10 * 60_000;
const OUTSIDE_ACCURACY_M = 1;

export interface LocatorOptions {
  readonly method?: Method;
  /** For recordings: device times are taken as given, whatever their origin. */
  readonly trustDeviceTimes?: boolean;
}

interface Watch {
  readonly id: string;
  readonly joiner: RoundJoiner;
  readonly clock: ClockJudge;
  readonly memory: WatchMemory;
  heardAtMs: number;
  isWaiting: boolean;
}

/** Turns one home's reports into positions. It has no timer: call `advance` while `waiting`. */
export class HomeLocator {
  private readonly watches = new Map<string, Watch>();
  /** A count, since a set that changed twice a round would be forever rebuilding itself. */
  private waitingWatches = 0;
  private readonly counts = { unsolvedRounds: 0, duplicateReports: 0, lateReports: 0 };
  private readonly context: JoinContext;
  private tracker: HomeTracker;
  private sweptAtMs = 0;

  constructor(
    private map: AnchorMap,
    private readonly options: LocatorOptions = {},
  ) {
    this.context = { anchors: new Set(), clocks: new AnchorClocks(), counts: this.counts };
    this.tracker = new HomeTracker(map);
    this.useMap(map);
  }

  get waiting(): boolean {
    return this.waitingWatches > 0;
  }

  /**
   * Open rounds are kept, and solved with the new map. Tracks and what was learnt of the anchors
   * start afresh, unless the map is as before: most edits of a home are to its people or rules.
   */
  useMap(map: AnchorMap): void {
    if (map !== this.map && JSON.stringify(map) !== JSON.stringify(this.map)) {
      this.tracker = new HomeTracker(map);
    }
    this.map = map;
    this.context.anchors = new Set(map.anchors.map(({ id }) => id));
    this.context.clocks.keepOnly(this.context.anchors);
  }

  /** A report from an anchor that is not on the map is ignored. */
  add(report: Report, receivedAtMs: number): LocatedPosition[] {
    if (!this.context.anchors.has(report.anchor)) return [];
    const watch = this.watchHeard(report.watch, receivedAtMs);
    const positions = this.locate(watch, watch.joiner.add(report, receivedAtMs));
    return this.watches.size > MOST_WATCHES ? [...this.evictOldest(), ...positions] : positions;
  }

  addFix(fix: OutsideFix, receivedAtMs: number): LocatedPosition {
    const { x, y, z = this.map.watchHeightM, accuracyM = OUTSIDE_ACCURACY_M } = fix;
    const floor = floorId(this.map, fix.floor);
    const room = roomAt(onFloor(this.map, this.map.rooms, floor), [x, y]);
    const times = this.times(this.watchHeard(fix.watch, receivedAtMs), fix.timeMs, receivedAtMs);
    if (this.watches.size > MOST_WATCHES) this.watches.delete(fix.watch);
    const place = { x, y, z, accuracyM, ...(room && { room: room.id }), ...(floor && { floor }) };
    return { watch: fix.watch, seq: 0, ...times, ...place, anchorCount: 0 };
  }

  /**
   * Tells the tracker whether a watch is moving; it only leans on this. `timeMs` is on the clock of
   * the positions, and is that of the first sample if there are any. A watch that has not been
   * heard ranging has no track to help, and is ignored.
   */
  noteMotion(watch: string, motion: Motion, timeMs: number): void {
    this.watches.get(watch)?.memory.noteMotion(motion, timeMs);
  }

  /** One entry for each anchor of the map. Only the `tracked` method gathers any evidence. */
  anchorHealth(): AnchorHealth[] {
    return this.tracker.anchorHealth();
  }

  /** Closes the rounds whose wait is over; `nowMs` is on the receive clock. */
  advance(nowMs: number): LocatedPosition[] {
    return [...this.watches.values()].flatMap((watch) =>
      watch.isWaiting ? this.locate(watch, watch.joiner.advance(nowMs)) : [],
    );
  }

  flush(): LocatedPosition[] {
    return this.advance(Infinity);
  }

  /** The counts since the last call. */
  takeCounts(): LocatorCounts {
    const taken = { ...this.counts };
    this.counts.unsolvedRounds = this.counts.duplicateReports = this.counts.lateReports = 0;
    return taken;
  }

  private watchHeard(id: string, nowMs: number): Watch {
    if (Math.abs(nowMs - this.sweptAtMs) > IDLE_MS) this.forgetIdle(nowMs);
    let watch = this.watches.get(id);
    if (!watch) {
      const joiner = new RoundJoiner(this.context);
      const [clock, memory] = [new ClockJudge(), new WatchMemory()];
      watch = { id, joiner, clock, memory, heardAtMs: 0, isWaiting: false };
      this.watches.set(id, watch);
    }
    watch.heardAtMs = nowMs;
    return watch;
  }

  private forgetIdle(nowMs: number): void {
    this.sweptAtMs = nowMs;
    for (const { id, heardAtMs, joiner } of this.watches.values()) {
      if (!joiner.waiting && Math.abs(nowMs - heardAtMs) > IDLE_MS) this.watches.delete(id);
    }
  }

  private evictOldest(): LocatedPosition[] {
    const [oldest] = this.watches.values();
    if (!oldest) return [];
    this.watches.delete(oldest.id);
    return this.locate(oldest, oldest.joiner.advance(Infinity));
  }

  private locate(watch: Watch, rounds: readonly Round[]): LocatedPosition[] {
    const { waiting } = watch.joiner;
    if (waiting !== watch.isWaiting) this.waitingWatches += waiting ? 1 : -1;
    watch.isWaiting = waiting;
    const { method = DEFAULT_METHOD } = this.options;
    const positions: LocatedPosition[] = [];
    for (const round of rounds) {
      const { seq, reports } = round;
      const times = this.times(watch, deviceTimeOf(round), round.receivedAtMs);
      const fix =
        method === 'tracked'
          ? this.tracker.locate(watch.memory, reports, times.timeMs)
          : solveRound(this.map, reports, method);
      if (fix)
        positions.push({ watch: watch.id, seq, ...times, ...fix, anchorCount: reports.length });
      else this.counts.unsolvedRounds += 1;
      watch.joiner.shelve(round);
    }
    return positions;
  }

  private times(
    watch: Watch,
    deviceTimeMs: number | undefined,
    receivedAtMs: number,
  ): Pick<LocatedPosition, 'timeMs' | 'deviceTimeMs' | 'receivedAtMs'> {
    const trustedMs = this.options.trustDeviceTimes ? deviceTimeMs : undefined;
    const timeMs = trustedMs ?? watch.clock.timeMs(deviceTimeMs, receivedAtMs);
    return { timeMs, receivedAtMs, ...(deviceTimeMs !== undefined && { deviceTimeMs }) };
  }
}
