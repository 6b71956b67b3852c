import { create } from '@bufbuild/protobuf';
import { liveTimeMs } from '@hearthwatch/devices';
import { FindingSchema, type Finding, type WatchEvent } from '@hearthwatch/events';

export const SOS_MESSAGE = 'The SOS button on the watch was pressed.';
export const FALL_MESSAGE = 'The watch reported a fall.';

/** Of a watch event's type or a finding's kind. The watch's receipt for these waits for the alert. */
export function callsForHelp(type: string): boolean {
  return type === 'sos' || type === 'fall';
}

/** An SOS needs no state and no setting, so nothing can hold it back or turn it off. */
export function findingOfSos(event: WatchEvent): Finding | undefined {
  return event.type === 'sos' ? findingOfCall(event) : undefined;
}

/** Critical at once. A fall comes this way only if no rules know its resident, to ask them first. */
export function findingOfCall(event: WatchEvent): Finding {
  const { id, home, resident, watch } = event;
  return create(FindingSchema, {
    id,
    home,
    resident,
    kind: event.type,
    severity: 'critical',
    event: 'raised',
    timeMs: liveTimeMs(event),
    noticedAtMs: event.receivedAtMs,
    message: event.type === 'sos' ? SOS_MESSAGE : FALL_MESSAGE,
    receipt: { home, watch, id: event.deviceEventId, type: 'received' },
  });
}
