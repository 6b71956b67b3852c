import { dateOf, type Vitals } from '@hearthwatch/events';
import type { Severity } from '@hearthwatch/home';
import type { Step } from '../outcome.js';
import type { Situation } from '../situation.js';
import { HOUR_MS, isNews, MINUTE_MS, NEVER, type Stamp } from '../time.js';
import { describeDuration, sentences } from '../wording.js';
import { isExertion, limitsNow } from './allowances.js';
import type { SensorRule } from './sensor-rule.js';
import { sensorFaults, SUBJECTS, type Sign } from './signs.js';
import { combine, judge, type Verdict } from './verdict.js';

/** Readings this close together are a stream, so another is likely to come and settle a doubt. */
const STREAMING_MS = 15 * MINUTE_MS;
const REPEAT_MS = HOUR_MS;
/** A bad reading this long after the last one is a new incident: the old may have been resolved. */
const EPISODE_MS = 12 * HOUR_MS;

interface Course {
  latest: Stamp;
  /** The time between readings when they last streamed, and when that was. */
  stream?: { readonly intervalMs: number; readonly atMs: number };
  badAtMs: number;
  toldAtMs: number;
  /** Outside the limits, and waiting for a good reading to contradict it. */
  doubt?: { readonly sinceMs: number; readonly message: string; readonly value: number };
}

export type VitalsState = Record<string, Course | undefined>;

/** Whether this sign's readings come as a stream, rather than as spot measurements. */
function noteRate(course: Course, atMs: number): boolean {
  const intervalMs = atMs - course.latest.receivedAtMs;
  if (intervalMs >= 0 && intervalMs < STREAMING_MS) course.stream = { intervalMs, atMs };
  return atMs - (course.stream?.atMs ?? 0) < EPISODE_MS;
}

export class VitalsRule {
  constructor(
    private readonly situation: Situation,
    private readonly state: VitalsState,
    private readonly sensors: SensorRule,
  ) {}

  onVitals(vitals: Vitals, step: Step): void {
    const receivedAtMs = dateOf(vitals.receivedAt).getTime();
    const stamp = { receivedAtMs, timeMs: Math.min(dateOf(vitals.time).getTime(), receivedAtMs) };
    const faults = sensorFaults(vitals);
    // Off the wrist, a thermometer measures the room.
    if (this.situation.state.offSinceMs !== undefined) faults.push('temperatureC');
    for (const [subject, signs] of SUBJECTS) {
      const verdicts = signs.flatMap((sign) => {
        const value = vitals[sign];
        const counts = value !== undefined && this.isOn(sign) && !faults.includes(sign);
        return counts ? judge(sign, value, limitsNow(sign, this.situation)) : [];
      });
      if (verdicts.length > 0) {
        this.sensors.end(subject, step);
        this.follow(subject, verdicts.reduce(combine), stamp, step);
      } else if (signs.some((sign) => this.isOn(sign) && faults.includes(sign))) {
        this.sensors.onFault(subject, receivedAtMs, step);
      }
    }
  }

  onTick(step: Step): void {
    const { settings } = this.situation;
    for (const [subject] of SUBJECTS) {
      const course = this.state[subject];
      if (!course?.doubt) continue;
      const { sinceMs, message, value } = course.doubt;
      if (isExertion(subject, value, sinceMs, this.situation)) course.doubt = undefined;
      // Long enough for the next reading, at the rate that they were coming.
      const waitMs = settings.vitals.forSeconds * 1000 + (course.stream?.intervalMs ?? 0);
      if (!course.doubt || step.nowMs - sinceMs < waitMs) continue;
      const lasted = `No reading has been within the limits for ${describeDuration(step.nowMs - sinceMs)}.`;
      this.tell(subject, course, settings.vitals.severity, `${message} ${lasted}`, step);
    }
  }

  /** After an edit: ends what is no longer watched. */
  endOrphans(step: Step): void {
    for (const [subject, signs] of SUBJECTS) {
      if (signs.some((sign) => this.isOn(sign))) continue;
      this.state[subject] = undefined;
      this.sensors.end(subject, step);
      this.situation.incidents.clear(`vitals/${subject}`, step);
    }
  }

  private isOn(sign: Sign): boolean {
    const { settings } = this.situation;
    return settings.vitals.enabled && settings[sign].enabled !== false;
  }

  private follow(
    subject: string,
    { level, message, value }: Verdict,
    stamp: Stamp,
    step: Step,
  ): void {
    const { incidents, settings } = this.situation;
    const key = `vitals/${subject}`;
    const { receivedAtMs, timeMs } = stamp;
    const course = (this.state[subject] ??= {
      latest: NEVER,
      badAtMs: 0,
      toldAtMs: 0,
    });
    const isStreaming = noteRate(course, receivedAtMs);
    if (isNews(stamp, course.latest)) course.latest = stamp;
    // Of a backlog only the critical is told, and of a redelivery nothing.
    else if (level !== 'critical' || receivedAtMs < course.latest.receivedAtMs) return;
    const isDoubtful = isStreaming && level === 'outside';
    if (isDoubtful && isExertion(subject, value, receivedAtMs, this.situation)) return;

    if (message === '') {
      if (course.doubt) step.outcome.mustSave = true;
      course.doubt = undefined;
      if (level === 'well' || receivedAtMs - course.badAtMs >= REPEAT_MS)
        incidents.clear(key, step);
      return;
    }
    if (receivedAtMs - course.badAtMs > EPISODE_MS) incidents.clear(key, step);
    course.badAtMs = receivedAtMs;
    const open = incidents.get(key);
    if (isDoubtful && !open) {
      if (!course.doubt) step.outcome.mustSave = true;
      course.doubt = { sinceMs: course.doubt?.sinceMs ?? receivedAtMs, message, value };
      return;
    }

    const severity = level === 'critical' ? level : settings.vitals.severity;
    const worsens = incidents.wouldWorsen(key, severity);
    if (!worsens && step.nowMs - course.toldAtMs < REPEAT_MS) return;
    const ageMs = step.nowMs - timeMs;
    const age =
      ageMs > STREAMING_MS && `By the watch's clock that was ${describeDuration(ageMs)} ago.`;
    const told = worsens || !open ? severity : open.severity;
    this.tell(subject, course, told, sentences(message, age), step);
  }

  private tell(
    subject: string,
    course: Course,
    severity: Severity,
    what: string,
    step: Step,
  ): void {
    const { situation } = this;
    course.doubt = undefined;
    course.toldAtMs = step.nowMs;
    const message = sentences(what, situation.describeWhere(step.nowMs));
    const description = { kind: 'vitals', subject, severity, message } as const;
    situation.incidents.raise(`vitals/${subject}`, { ...description, place: situation.room }, step);
  }
}
