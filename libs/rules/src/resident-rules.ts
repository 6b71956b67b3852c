import { liveTimeMs } from '@hearthwatch/devices';
import type { Position, Vitals, WatchEvent, WatchReading } from '@hearthwatch/events';
import type { Home, Resident } from '@hearthwatch/home';
import { tellWatch } from './command.js';
import { FallRule } from './falls/fall-rule.js';
import type { Step } from './outcome.js';
import { LeftHome } from './outdoors/left-home.js';
import { Outings } from './outdoors/outings.js';
import { Wandering } from './outdoors/wandering.js';
import { BathroomStay } from './places/bathroom-stay.js';
import { Inactivity } from './places/inactivity.js';
import type { Landmarks } from './places/landmarks.js';
import { Movement } from './places/movement.js';
import { OutOfBed } from './places/out-of-bed.js';
import type { PlaceRule } from './places/place-rule.js';
import { PRESENCE_KEY, PresenceRule } from './places/presence-rule.js';
import type { ResidentState } from './resident-state.js';
import { RoutineRule } from './routine/routine-rule.js';
import { Situation } from './situation.js';
import { setBlinkRate } from './supervision/blink-rate.js';
import { HEARD_EVERY_MS, type Listening } from './supervision/listening.js';
import { useWatch, WatchHealth } from './supervision/watch-health.js';
import { SensorRule } from './vitals/sensor-rule.js';
import { VitalsRule } from './vitals/vitals-rule.js';
import { SOS_MESSAGE } from './watch-event-rules.js';

const EVENT_IDS_KEPT = 16;
const IMU_IDS_KEPT = 8;
const UNSTATED_GPS_ACCURACY_M = 25;

/** All the rules of one resident, under one version of the home: which of them hears what, in order. */
export class ResidentRules {
  readonly situation: Situation;
  private readonly movement: Movement;
  private readonly outings: Outings;
  private readonly leftHome: LeftHome;
  private readonly wandering: Wandering;
  private readonly routine: RoutineRule;
  private readonly placeRules: readonly PlaceRule[];
  private readonly vitals: VitalsRule;
  private readonly falls: FallRule;
  private readonly watch: WatchHealth;

  constructor(
    home: Home,
    landmarks: Landmarks,
    resident: Resident,
    private readonly listening: Listening,
    private readonly kept: ResidentState,
    nowMs: number,
  ) {
    const situation = new Situation(home, landmarks, resident, kept.situation, nowMs);
    this.situation = situation;
    this.movement = new Movement(kept.situation.movement);
    this.outings = new Outings(situation, listening, kept.outings);
    this.leftHome = new LeftHome(situation, this.outings, listening);
    this.wandering = new Wandering(situation, this.outings, kept.wandering);
    this.routine = new RoutineRule(situation, kept.routine);
    this.placeRules = [
      ...(home.rules ?? []).map((rule) => new PresenceRule(situation, rule)),
      new BathroomStay(situation, kept.bathroom),
      new OutOfBed(situation, kept.bed),
      new Inactivity(situation, kept.inactivity),
      this.routine,
    ];
    const sensors = new SensorRule(situation, (kept.sensors ??= {}));
    this.vitals = new VitalsRule(situation, kept.vitals, sensors);
    this.falls = new FallRule(situation, kept.falls, nowMs);
    kept.watch = useWatch(kept.watch, situation, listening);
    this.watch = new WatchHealth(situation, listening, kept.watch);
  }

  get state(): ResidentState {
    this.situation.sync();
    return this.kept;
  }

  /** After an edit: ends the stays and incidents whose place or rule the home no longer has. */
  endOrphans(step: Step): void {
    const { home, whereabouts, incidents, state } = this.situation;
    for (const stay of state.stays) {
      if (whereabouts.stayIn(stay.place)) continue;
      step.outcome.presence.push(whereabouts.presence('left', stay, step.nowMs));
    }
    incidents.clearWhere(
      (key, { rule, place }) =>
        key.startsWith(PRESENCE_KEY) &&
        !home.rules?.some((kept) => kept.id === rule && kept.place === place),
      step,
    );
    this.vitals.endOrphans(step);
  }

  /** The resident has moved out, or no longer has a watch. */
  retire(step: Step): void {
    this.falls.raiseWaiting(step);
    this.outings.endVisit(step.nowMs, step);
    this.endOrphans(step);
    this.situation.incidents.clearWhere(() => true, step);
  }

  onPosition(position: Position, step: Step): void {
    const { clock, whereabouts } = this.situation;
    const timeMs = liveTimeMs(position);
    this.watch.noteHeard(step);
    this.situation.noteHeard(timeMs);
    if (!clock.accept(timeMs, step.nowMs)) return;
    const sighting = {
      point: [position.x, position.y],
      floor: position.floor,
      accuracyM: position.accuracyM,
      timeMs,
    } as const;
    this.outings.onPosition(timeMs, step);
    step.outcome.presence.push(...whereabouts.see(sighting));
    this.routine.onSighting(sighting, this.movement.see(sighting));
    this.evaluatePlaces(step);
  }

  /** Anchors heard the watch, whether or not that gave a position. */
  onRanged(timeMs: number, step: Step): void {
    // Where there were positions, they have told the same, and with exact times.
    if (timeMs - this.situation.clock.lastSeenMs <= HEARD_EVERY_MS + 1000) return;
    this.outings.noteRanged(timeMs);
    this.noteHeard(timeMs, step);
  }

  onReading(event: WatchReading, step: Step): void {
    const { reading, receivedAtMs } = event;
    const stamp = { timeMs: liveTimeMs(event), receivedAtMs };
    this.noteHeard(receivedAtMs, step);
    if (reading.case === 'imu' && !this.kept.imuIds.includes(event.id)) {
      this.kept.imuIds = [...this.kept.imuIds, event.id].slice(-IMU_IDS_KEPT);
      this.falls.onImu(reading.value, receivedAtMs, step);
    }
    if (reading.case === 'status') this.watch.onStatus(reading.value, stamp, step);
    if (reading.case === 'gps') {
      const { lat, lon, accuracyM = UNSTATED_GPS_ACCURACY_M } = reading.value;
      const fix = { lat, lon, accuracyM, timeMs: receivedAtMs };
      if (this.outings.onFix(fix, stamp, step)) this.wandering.onOutdoorFix(fix, step);
    }
  }

  onVitals(vitals: Vitals, step: Step): void {
    this.noteHeard(step.nowMs, step);
    this.vitals.onVitals(vitals, step);
  }

  onWatchEvent(event: WatchEvent, step: Step): void {
    const { kept, situation } = this;
    this.noteHeard(event.receivedAtMs, step);
    if (event.type === 'fall')
      tellWatch(situation, { id: event.deviceEventId, type: 'received' }, step);
    if (event.type === 'message' || kept.eventIds.includes(event.id)) return;
    kept.eventIds = [...kept.eventIds, event.id].slice(-EVENT_IDS_KEPT);
    if (event.type === 'fall') this.falls.onFallEvent(event, step);
    if (event.type === 'ok') this.falls.onOk(event, step);
    if (event.type === 'sos') this.placeSos(event, step);
  }

  onTick(isCurrent: boolean, step: Step): void {
    const { clock, whereabouts } = this.situation;
    this.falls.onTick(isCurrent, step);
    if (this.listening.isOurOutage) {
      clock.excuseSilence(step.nowMs);
    } else {
      if (clock.isQuiet(step.nowMs)) step.outcome.presence.push(...whereabouts.settle());
      this.evaluatePlaces(step);
      this.outings.onTick(step);
      this.leftHome.evaluate(step);
      this.watch.onTick(step);
    }
    // These rest on messages that have come, so they need no positioning.
    if (!isCurrent) return;
    this.wandering.evaluate(step);
    this.vitals.onTick(step);
    const calledAtMs = Math.max(this.kept.sosAtMs, this.falls.lastAskedAtMs);
    setBlinkRate(this.situation, this.kept.blink, calledAtMs, step);
  }

  private evaluatePlaces(step: Step): void {
    const timeMs = this.situation.clock.timeAt(step.nowMs);
    for (const rule of this.placeRules) rule.evaluate(timeMs, step);
  }

  private noteHeard(timeMs: number, step: Step): void {
    this.watch.noteHeard(step);
    // While positions cannot reach us, hearing the watch is not watching the resident.
    if (this.listening.isWorking) this.situation.noteHeard(timeMs);
  }

  /** The SOS itself is raised elsewhere, with no state; this adds where the resident is. */
  private placeSos(event: WatchEvent, step: Step): void {
    const { situation } = this;
    this.kept.sosAtMs = step.nowMs;
    if (situation.clock.lastSeenMs === 0 && !situation.state.out) return;
    const message = `${SOS_MESSAGE} ${situation.describeWhere(step.nowMs)}`;
    const incident = {
      id: event.id,
      kind: 'sos',
      severity: 'critical',
      place: situation.room,
      message,
    } as const;
    situation.incidents.announce('updated', incident, step, liveTimeMs(event));
  }
}
