import { create, toBinary } from '@bufbuild/protobuf';
import type { Report } from '@hearthwatch/devices';
import { device } from '@hearthwatch/events';

export const FORMATS = ['json', 'protobuf', 'per-anchor'] as const;
export type Format = (typeof FORMATS)[number];

/** Stands for the send time, and is as long. */
const PLACEHOLDER_MS = 9_876_543_210_987;

function bytesOf(timeMs: number, isBinary: boolean): Buffer {
  if (!isBinary) return Buffer.from(String(timeMs), 'latin1');
  const bytes = Buffer.allocUnsafe(8);
  bytes.writeDoubleLE(timeMs);
  return bytes;
}

/** A payload that is ready but for its time, with its topic under the home's prefix. */
export class Template {
  private readonly timeOffsets: number[] = [];

  constructor(
    readonly path: string,
    private readonly payload: Buffer,
    private readonly isBinary = false,
  ) {
    const placeholder = bytesOf(PLACEHOLDER_MS, isBinary);
    for (let at = -1; (at = payload.indexOf(placeholder, at + 1)) >= 0;) this.timeOffsets.push(at);
  }

  /** Valid until the next call. */
  stamped(timeMs: number): Buffer {
    const time = bytesOf(timeMs, this.isBinary);
    for (const offset of this.timeOffsets) this.payload.set(time, offset);
    return this.payload;
  }
}

/** The messages of one round. */
export function templatesOf(round: readonly Report[], format: Format): Template[] {
  const reports = round.map((report) => ({ ...report, timeMs: PLACEHOLDER_MS }));
  const json = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));
  switch (format) {
    case 'json':
      return [new Template('reports', json(reports))];
    case 'protobuf': {
      const bytes = toBinary(device.ReportsSchema, create(device.ReportsSchema, { reports }));
      return [new Template('reports/pb', Buffer.from(bytes), true)];
    }
    case 'per-anchor':
      return reports.map(
        ({ anchor, ...report }) => new Template(`anchors/${anchor}/reports`, json(report)),
      );
  }
}
