import type { UplinkKind } from '@hearthwatch/devices';
import { isId } from '@hearthwatch/validation';
import type { BlinkJoiner } from './blink-joiner.js';
import {
  note,
  unreadable,
  type Fix,
  type Link,
  type Ranges,
  type Reading,
  type Remark,
} from './reading.js';
import { Recent } from './recent.js';
import { RAD_PER_DEG } from './values.js';

/** The server believes a `moving` flag for a minute. */
const STATUS_REPEAT_MS = 30_000;
const FARTHEST_M = 1000;

export interface KitSettings {
  /** Our id for the board on the cable, if it is an anchor or if it is a watch. */
  readonly anchor?: string;
  readonly watch?: string;
  /** From the kit's ids, in any case, to ours. An id that is not listed is used as it is. */
  readonly anchors?: Readonly<Record<string, string>>;
  readonly watches?: Readonly<Record<string, string>>;
  readonly mirror?: boolean;
  /** Where the kit's origin lies on our plan, and where its +x points. */
  readonly origin?: { readonly x?: number; readonly y?: number; readonly yawDeg?: number };
  readonly floor?: string;
  readonly height?: boolean;
  readonly battery?: boolean;
  readonly accelerometerHz?: number;
}

/** A message in our format, for `uplinkTopic(home, uplink, device)`. */
export interface Uplink {
  readonly kind: 'uplink';
  readonly uplink: UplinkKind;
  readonly device: string;
  readonly body: object;
}

export type Translated = Uplink | Remark | Extract<Reading, { kind: 'presence' }>;

const BAD_ID = unreadable("an id of the kit's cannot be one of ours; map it to one");

function idMap(pairs: Readonly<Record<string, string>> = {}): (id?: string) => string | undefined {
  // `0x00a1`, `00A1` and `a1` are one address.
  const plain = (id: string): string => id.toLowerCase().replace(/^(0x)?0*(?=.)/, '');
  const ours = new Map(Object.entries(pairs).map(([kits, id]) => [plain(kits), id]));
  return (id) => (id === undefined ? id : (ours.get(plain(id)) ?? (isId(id) ? id : undefined)));
}

function uplink(kind: UplinkKind, device: string, body: object): Uplink {
  return { kind: 'uplink', uplink: kind, device, body };
}

/** Turns one source's readings into our messages. A home's sources share one joiner. */
export class Translator {
  private readonly anchorId: ReturnType<typeof idMap>;
  private readonly watchId: ReturnType<typeof idMap>;
  private readonly statuses = new Recent<{ text: string; sentAtMs: number }>();

  constructor(
    private readonly settings: KitSettings,
    private readonly joiner: BlinkJoiner,
  ) {
    this.anchorId = idMap(settings.anchors);
    this.watchId = idMap(settings.watches);
  }

  translate(reading: Reading, nowMs: number): Translated[] {
    if ('reason' in reading) return [reading];
    if (reading.kind === 'presence') {
      const anchor = this.anchorId(reading.anchor);
      return [anchor === undefined ? BAD_ID : { ...reading, anchor }];
    }
    const watch = reading.tag === undefined ? this.settings.watch : this.watchId(reading.tag);
    if (watch === undefined) return [BAD_ID];

    switch (reading.kind) {
      case 'ranges':
        return [this.reports(watch, reading, nowMs)];
      case 'fix':
        return [this.position(watch, reading, nowMs)];
      case 'gps': {
        const { timeMs, lat, lon, accuracyM } = reading;
        const bounded = accuracyM && Math.min(accuracyM, 100_000);
        return [uplink('gps', watch, { timeMs, lat, lon, accuracyM: bounded })];
      }
      case 'motion':
        return this.status(watch, { moving: reading.moving }, nowMs);
      case 'battery': {
        const { batteryPercent, charging } = reading;
        return this.settings.battery ? this.status(watch, { batteryPercent, charging }, nowMs) : [];
      }
      case 'acceleration': {
        const { accelerometerHz: rateHz } = this.settings;
        if (rateHz === undefined) return [];
        const { samplesG: samples, timeMs: lastMs = nowMs } = reading;
        const timeMs = Math.round(lastMs - ((samples.length - 1) * 1000) / rateHz);
        return [uplink('imu', watch, { timeMs, rateHz, samples })];
      }
    }
  }

  private reports(watch: string, reading: Ranges, nowMs: number): Translated {
    const links = reading.links.flatMap((link) => {
      const anchor = link.anchor === undefined ? this.settings.anchor : this.anchorId(link.anchor);
      return anchor === undefined ? [] : [{ ...this.facing(link), anchor }];
    });
    if (links.length === 0) return BAD_ID;
    const reports = this.joiner.join({ ...reading, watch, links }, nowMs);
    return reports.length > 0 ? uplink('gatewayReports', '', reports) : note('a round came twice');
  }

  private facing(link: Link): Link {
    if (!this.settings.mirror) return link;
    const { pdoaRad, aoaDeg } = link;
    return { ...link, pdoaRad: pdoaRad && -pdoaRad, aoaDeg: aoaDeg && -aoaDeg };
  }

  private position(watch: string, fix: Fix, nowMs: number): Translated {
    const { origin: { x = 0, y = 0, yawDeg = 0 } = {}, mirror, height, floor } = this.settings;
    const z = height ? fix.z : undefined;
    if (Math.hypot(fix.x, fix.y, z ?? 0) > FARTHEST_M) {
      return unreadable(`a position is over ${FARTHEST_M} m from the kit's origin`);
    }
    const [cos, sin] = [Math.cos(yawDeg * RAD_PER_DEG), Math.sin(yawDeg * RAD_PER_DEG)];
    const kitY = mirror ? -fix.y : fix.y;
    const toMm = (metres: number): number => Math.round(metres * 1000) / 1000;
    return uplink('position', watch, {
      timeMs: fix.timeMs ?? nowMs,
      x: toMm(x + fix.x * cos - kitY * sin),
      y: toMm(y + fix.x * sin + kitY * cos),
      z,
      floor,
    });
  }

  /** Kits repeat a status with every blink, and each one that we send is written to disk first. */
  private status(watch: string, status: object, nowMs: number): Uplink[] {
    const text = JSON.stringify(status);
    const last = this.statuses.get(watch);
    if (last?.text === text && Math.abs(nowMs - last.sentAtMs) < STATUS_REPEAT_MS) return [];
    this.statuses.set(watch, { text, sentAtMs: nowMs });
    return [uplink('watchStatus', watch, { timeMs: nowMs, ...status })];
  }
}
