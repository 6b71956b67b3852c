const ROOT = 'hw/v1/';
const PROTOBUF_SUFFIX = 'pb';

/** Every uplink, by its path under `hw/v1/{home}/`; `+` is the device's id. */
export const UPLINK_PATHS = {
  gatewayReports: 'reports',
  anchorReports: 'anchors/+/reports',
  anchorStatus: 'anchors/+/status',
  position: 'watches/+/position',
  imu: 'watches/+/imu',
  vitals: 'watches/+/vitals',
  gps: 'watches/+/gps',
  watchStatus: 'watches/+/status',
  events: 'watches/+/events',
} as const;

export type UplinkKind = keyof typeof UPLINK_PATHS;

export interface UplinkTopic {
  readonly home: string;
  readonly kind: UplinkKind;
  /** The anchor or watch that the topic names; empty for a gateway. */
  readonly device: string;
  readonly protobuf: boolean;
}

const UPLINK_KINDS = Object.keys(UPLINK_PATHS) as UplinkKind[];
const KIND_BY_PATH = new Map<string, UplinkKind>(
  UPLINK_KINDS.map((kind) => [UPLINK_PATHS[kind], kind]),
);

/** Ranging may be shed under load. Everything else is urgent, and is not. */
export type Lane = 'ranging' | 'urgent';

export function laneOf(kind: UplinkKind): Lane {
  const ranging = kind === 'gatewayReports' || kind === 'anchorReports' || kind === 'position';
  return ranging ? 'ranging' : 'urgent';
}

export function homePrefix(home: string): string {
  return `${ROOT}${home}/`;
}

export function homeOfTopic(topic: string): string | undefined {
  return topic.startsWith(ROOT) ? topic.slice(ROOT.length).split('/', 1)[0] : undefined;
}

/** The home, then a device's group and id if it has them, then the last level. */
const UPLINK = new RegExp(`^${ROOT}([^/]*)/(?:([^/]*)/([^/]*)/)?([^/]*)(/${PROTOBUF_SUFFIX})?$`);

export function parseUplinkTopic(topic: string): UplinkTopic | undefined {
  const found = UPLINK.exec(topic);
  if (!found) return undefined;
  const [, home = '', group, device = '', last = '', suffix] = found;
  const kind = KIND_BY_PATH.get(group === undefined ? last : `${group}/+/${last}`);
  return kind && { home, kind, device, protobuf: suffix !== undefined };
}

export function uplinkTopic(home: string, kind: UplinkKind, device = ''): string {
  return homePrefix(home) + UPLINK_PATHS[kind].replace('+', device);
}

/** The MQTT filters that match a lane's uplinks from every home, and nothing else. */
export function laneFilters(lane: Lane): string[] {
  return UPLINK_KINDS.filter((kind) => laneOf(kind) === lane).flatMap(kindFilters);
}

export function kindFilters(kind: UplinkKind): string[] {
  const filter = uplinkTopic('+', kind, '+');
  return [filter, `${filter}/${PROTOBUF_SUFFIX}`];
}

export function commandTopic(home: string, watch: string): string {
  return `${homePrefix(home)}watches/${watch}/commands`;
}
