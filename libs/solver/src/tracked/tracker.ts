// The `tracked` method. It keeps the paper's idea, that the plan says which links to trust, and
// drops its hard choices: every measurement enters one likelihood, and the track picks the peak.
import { roomAt } from '@hearthwatch/home';
import type { AnchorMap } from '../anchor-map.js';
import type { Measurement } from '../observations.js';
import type { Fix } from '../spot.js';
import { AnchorRecord, judgeAnchors, type AnchorHealth } from './anchor-health.js';
import { SAME_PLACE_M, type Place } from './by-place.js';
import { covarianceOf } from './fit.js';
import { HomeBias } from './home-bias.js';
import { locateRound, WRIST_SIGMA_M } from './locate.js';
import { hintFrom, isMovingAt, type Motion, type MotionHint } from './motion.js';
import { X, Y, Z } from './normal-equations.js';
import { readRound } from './readings.js';
import { siteOf, type Site } from './site.js';
import { Track } from './track.js';
import type { Verdict } from './verdict.js';

/** A height is given only if it is known this well. */
const SHOWN_HEIGHT_SIGMA_M = 0.4;
/** A fix teaches the home nothing unless it is this sure, with this many measurements to spare. */
const TEACHING_ACCURACY_M = 1.2;
const TEACHING_SPARE = 2;

/** What the tracker remembers of one watch. The caller keeps it for as long as it knows the watch. */
export class WatchMemory {
  site: Site | undefined;
  live: Track | undefined;
  /** Rounds older than the live one have a track of their own, and leave that one alone. */
  backlog: Track | undefined;
  hint: MotionHint | undefined;
  taughtAt: Place | undefined;

  noteMotion(motion: Motion, timeMs: number): void {
    this.hint = hintFrom(motion, timeMs) ?? this.hint;
  }
}

function fixAt(x: number, y: number, { peak, accuracyM }: Verdict): Fix {
  const { level, height } = peak.problem;
  const isShown =
    height.variance > WRIST_SIGMA_M ** 2 && covarianceOf(peak, Z, Z) < SHOWN_HEIGHT_SIGMA_M ** 2;
  const z = isShown ? peak.state[Z] - level.elevationM : level.watchHeightM;
  const room = roomAt(level.rooms, [x, y])?.id;
  const fix: { -readonly [Key in keyof Fix]: Fix[Key] } = { x, y, z, accuracyM };
  if (room !== undefined) fix.room = room;
  if (level.id !== undefined) fix.floor = level.id;
  return fix;
}

/** Tracks the watches of one home, and learns what they show of its anchors and walls. */
export class HomeTracker {
  private readonly site: Site;
  private readonly bias = new HomeBias();
  private readonly records: ReadonlyMap<string, AnchorRecord>;

  constructor(map: AnchorMap) {
    this.site = siteOf(map);
    this.records = new Map(map.anchors.map(({ id }) => [id, new AnchorRecord()]));
  }

  /** The watch's position at one blink, or undefined if the measurements do not settle it. */
  locate(
    watch: WatchMemory,
    measurements: readonly Measurement[],
    timeMs: number,
  ): Fix | undefined {
    const { site, bias } = this;
    if (watch.site !== site) {
      watch.site = site;
      watch.live = watch.backlog = undefined;
    }
    const slot = watch.live && timeMs < watch.live.timeMs ? 'backlog' : 'live';
    const isMoving = isMovingAt(watch.hint, timeMs);
    let track = watch[slot];
    const whence = track?.whenceAt(timeMs, isMoving);
    const readings = readRound(site, measurements);
    const mayFollow = whence !== undefined && track?.mayFollow(whence) === true;
    const verdict = locateRound(site, { readings, bias, whence }, mayFollow);
    if (!verdict) return undefined;

    if (track && whence) track.advance(verdict, timeMs, isMoving);
    else track = watch[slot] = new Track(verdict, timeMs);
    this.learn(watch, verdict);
    return fixAt(track.x, track.y, verdict);
  }

  anchorHealth(): AnchorHealth[] {
    return judgeAnchors(this.records);
  }

  private learn(watch: WatchMemory, verdict: Verdict): void {
    const { peak, residuals, accuracyM, spare } = verdict;
    const place = { x: peak.state[X], y: peak.state[Y], z: peak.state[Z] };
    const { x = Infinity, y = Infinity } = watch.taughtAt ?? {};
    const teaches =
      accuracyM < TEACHING_ACCURACY_M &&
      spare >= TEACHING_SPARE &&
      (place.x - x) ** 2 + (place.y - y) ** 2 > SAME_PLACE_M ** 2;
    for (const residual of residuals) {
      const record = this.records.get(residual.reading.station.anchor.id);
      if (!record) continue;
      record.rounds += 1;
      if (teaches) record.note(place, residual, peak);
    }
    if (!teaches) return;
    watch.taughtAt = place;
    this.bias.learn(verdict);
  }
}
