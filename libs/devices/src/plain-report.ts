import { isId } from '@hearthwatch/validation';
import type { Report } from './report.js';

function isAbsentOrFinite(value: unknown): value is number | undefined {
  return value === undefined || Number.isFinite(value);
}

function isIdText(value: unknown): value is string {
  return typeof value === 'string' && isId(value);
}

/**
 * A short cut past `reportSchema` for the usual report, at a tenth of its cost. Whatever is in any
 * way unusual gives nothing, and is left for the schema to take or to explain.
 */
export function plainReport(item: Record<string, unknown>, anchor: unknown): Report | undefined {
  const { watch, seq, timeMs, rangeM, toaNs, pdoaRad, aoaDeg, rxPowerDbm, fpPowerDbm } = item;
  const isPlain =
    isIdText(anchor) &&
    isIdText(watch) &&
    typeof seq === 'number' &&
    seq >>> 0 === seq &&
    isAbsentOrFinite(timeMs) &&
    isAbsentOrFinite(rangeM) &&
    isAbsentOrFinite(toaNs) &&
    isAbsentOrFinite(pdoaRad) &&
    isAbsentOrFinite(aoaDeg) &&
    isAbsentOrFinite(rxPowerDbm) &&
    isAbsentOrFinite(fpPowerDbm) &&
    (rangeM ?? toaNs ?? pdoaRad ?? aoaDeg) !== undefined &&
    (item.firstPath ?? item.waveform) === undefined;
  return isPlain
    ? { anchor, watch, seq, timeMs, rangeM, toaNs, pdoaRad, aoaDeg, rxPowerDbm, fpPowerDbm }
    : undefined;
}
