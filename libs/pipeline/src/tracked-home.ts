import type { Position, Ranging, WatchReading } from '@hearthwatch/events';
import type { Home } from '@hearthwatch/home';
import { HomeLocator, type LocatedPosition } from '@hearthwatch/locator';
import { buildAnchorMap, type AnchorMap } from '@hearthwatch/solver';
import { watchWearers } from './known-home.js';

/** What ingestion said would follow may have been refused, shed or lost since. */
const WAIT_FOR_MORE_MS = 2000;
/** So few reports may be the start of a round, whose rest has to wait for ingestion's next batch. */
export const FRAGMENT = { mostReports: 3, waitMs: 320 };

/** All that positioning needs of a home. It holds no names. */
export interface HomeMap {
  readonly updatedAtMs: number;
  readonly map: AnchorMap;
  readonly wearers: readonly [watch: string, resident: string][];
}

export function homeMapOf(home: Home, updatedAtMs: number): HomeMap {
  return { updatedAtMs, map: buildAnchorMap(home), wearers: watchWearers(home) };
}

/** One home's locator, with this process's copy of its map. */
export class TrackedHome {
  readonly locator: HomeLocator;
  /** When we last finished a batch that had this home in it. */
  handledAtMs = 0;
  private lastReceivedAtMs = 0;
  private leastWaitMs = 0;
  private residentByWatch: Map<string, string>;

  constructor(
    private readonly home: string,
    { map, wearers }: HomeMap,
  ) {
    this.locator = new HomeLocator(map);
    this.residentByWatch = new Map(wearers);
  }

  useMap({ map, wearers }: HomeMap): void {
    this.locator.useMap(map);
    this.residentByWatch = new Map(wearers);
  }

  add({ reports, fixes, receivedAtMs, moreFollows }: Ranging, positions: Position[]): void {
    const fragmentWaitMs = reports.length <= FRAGMENT.mostReports ? FRAGMENT.waitMs : 0;
    this.leastWaitMs = moreFollows ? WAIT_FOR_MORE_MS : fragmentWaitMs;
    this.lastReceivedAtMs = receivedAtMs;
    for (const report of reports) this.emit(this.locator.add(report, receivedAtMs), positions);
    for (const { watch, position } of fixes) {
      if (position)
        this.emit([this.locator.addFix({ ...position, watch }, receivedAtMs)], positions);
    }
  }

  /** A watch's own word on whether it moves helps the tracker. */
  noteReading({ watch, reading, timeMs }: WatchReading): void {
    if (reading.case === 'imu') this.locator.noteMotion(watch, reading.value, timeMs);
    if (reading.case === 'status' && reading.value.moving !== undefined) {
      this.locator.noteMotion(watch, { moving: reading.value.moving }, timeMs);
    }
  }

  /** Waits are counted from when we handled the reports, so that our own lag cuts no round short. */
  closeOverdue(nowMs: number, positions: Position[]): void {
    const waitedMs = nowMs - this.handledAtMs;
    if (waitedMs < this.leastWaitMs) return;
    this.emit(this.locator.advance(this.lastReceivedAtMs + waitedMs), positions);
  }

  private emit(located: readonly LocatedPosition[], positions: Position[]): void {
    for (const position of located) {
      const resident = this.residentByWatch.get(position.watch);
      if (resident === undefined) continue;
      const { watch, seq, timeMs, receivedAtMs, deviceTimeMs } = position;
      const { x, y, z, room, floor, accuracyM } = position;
      positions.push({
        $typeName: 'hearthwatch.events.v1.Position',
        home: this.home,
        resident,
        watch,
        seq,
        timeMs,
        receivedAtMs,
        deviceTimeMs,
        x,
        y,
        z,
        room,
        floor,
        accuracyM,
      });
    }
  }
}
