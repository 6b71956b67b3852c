import type { Report } from '@hearthwatch/devices';
import type { device, OutsideFix, Ranging } from '@hearthwatch/events';
import type { Admitted } from './admit.js';

// These are written out because protobuf-es's `create` would cost more than parsing the message.

export function busReport(report: Report): device.Report {
  return {
    $typeName: 'hearthwatch.device.v1.Report',
    anchor: report.anchor,
    watch: report.watch,
    seq: report.seq,
    timeMs: report.timeMs,
    rangeM: report.rangeM,
    toaNs: report.toaNs,
    pdoaRad: report.pdoaRad,
    aoaDeg: report.aoaDeg,
    rxPowerDbm: report.rxPowerDbm,
    fpPowerDbm: report.fpPowerDbm,
  };
}

export function rangingEvent(
  { arrival, home }: Admitted,
  reports: device.Report[],
  fixes: OutsideFix[],
): Ranging {
  return {
    $typeName: 'hearthwatch.events.v1.Ranging',
    home: home.id,
    homeUpdatedAtMs: home.updatedAtMs,
    receivedAtMs: arrival.receivedAtMs,
    reports,
    fixes,
    moreFollows: false,
  };
}
