import type { Report } from '@hearthwatch/devices';
import type { device, OutsideFix, Ranging } from '@hearthwatch/events';
import type { Admitted } from './admit.js';

/**
 * Written out, because protobuf-es's `create` would cost more than parsing the message. The reports
 * go as they are: they lack only the name of their type, which the codec for ranging does not read.
 */
export function rangingEvent(
  { arrival, home }: Admitted,
  reports: Report[],
  fixes: OutsideFix[],
): Ranging {
  return {
    $typeName: 'hearthwatch.events.v1.Ranging',
    home: home.id,
    homeUpdatedAtMs: home.updatedAtMs,
    receivedAtMs: arrival.receivedAtMs,
    reports: reports as device.Report[],
    fixes,
    moreFollows: false,
  };
}
