import type { CsvRow } from '@hearthwatch/files';
import { anchorSchema, type Anchor } from '@hearthwatch/home';
import { checkedCell, idCell, nameCell, timeZoneCell } from './cells.js';

const PER_METRE = { m: 1, cm: 100, mm: 1000 };
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Above any ceiling, and below any height in centimetres at which an anchor hangs. */
const HIGHEST_M = 10;
const LOWEST_CONVERTED_M = 0.1;

type ReadCell<T> = (row: CsvRow, column: string) => T;

/** For each field, how to read it and the headings that it may stand under. */
export type Layout<T> = {
  readonly [Field in keyof T]-?: readonly [ReadCell<T[Field]>, string, ...string[]];
};

export interface HomeFields {
  readonly id: string;
  readonly name?: string;
  readonly timeZone?: string;
}

export interface ResidentFields {
  readonly id: string;
  readonly name?: string;
  readonly watch?: string;
}

export type AnchorFields = Partial<Anchor> & { readonly id: string };

function coordinate(axis: 'x' | 'y' | 'z'): Layout<AnchorFields>['x'] {
  const read: ReadCell<number> = (row, column) => {
    const unit = (column.split('_')[1] ?? 'm') as keyof typeof PER_METRE;
    if (unit !== 'm' && MAYBE_THOUSANDS.test(row.text(column))) {
      throw row.refusal(column, 'is ambiguous; write it without a thousands separator');
    }
    // Rounded, or 210.3 cm would become 2.1030000000000002 m.
    const metres = Number((row.number(column) / PER_METRE[unit]).toPrecision(12));
    if (axis === 'z' && unit === 'm' && metres > HIGHEST_M) {
      const likely = metres > HIGHEST_M * 50 ? 'mm' : 'cm';
      const fix = `if these are ${likely}, head the columns x_${likely}, y_${likely} and z_${likely}`;
      throw row.refusal(column, `is too high to be in metres; ${fix}`);
    }
    if (axis === 'z' && unit !== 'm' && metres !== 0) {
      const isLikely = metres >= LOWEST_CONVERTED_M && metres <= HIGHEST_M;
      if (!isLikely) throw row.refusal(column, `is no likely height in ${unit}; check the unit`);
    }
    return checkedCell(row, column, anchorSchema.shape[axis], metres);
  };
  return [read, `${axis}_m`, axis, `${axis}_cm`, `${axis}_mm`];
}

function setting<Field extends keyof Anchor>(field: Field): ReadCell<Anchor[Field]> {
  return (row, column) =>
    checkedCell<unknown>(
      row,
      column,
      anchorSchema.shape[field],
      row.number(column),
    ) as Anchor[Field];
}

export const HOME_LAYOUT: Layout<HomeFields> = {
  id: [idCell, 'home', 'home_id'],
  name: [nameCell, 'home_name'],
  timeZone: [timeZoneCell, 'time_zone'],
};

export const RESIDENT_LAYOUT: Layout<ResidentFields> = {
  id: [idCell, 'resident', 'resident_id'],
  name: [nameCell, 'name', 'resident_name', 'full_name'],
  watch: [idCell, 'watch', 'watch_id'],
};

export const ANCHOR_LAYOUT: Layout<AnchorFields> = {
  id: [idCell, 'anchor', 'anchor_id'],
  floor: [idCell, 'floor', 'floor_id'],
  x: coordinate('x'),
  y: coordinate('y'),
  z: coordinate('z'),
  yawDeg: [setting('yawDeg'), 'yaw_deg'],
  channel: [setting('channel'), 'channel'],
  antennaSpacingM: [setting('antennaSpacingM'), 'antenna_spacing_m'],
  rangeOffsetM: [setting('rangeOffsetM'), 'range_offset_m'],
  phaseOffsetRad: [setting('phaseOffsetRad'), 'phase_offset_rad'],
};

type AnyLayout = Readonly<Record<string, readonly [ReadCell<unknown>, string, ...string[]]>>;

const ALL_FIELDS: AnyLayout[] = [HOME_LAYOUT, RESIDENT_LAYOUT, ANCHOR_LAYOUT];

export const HEADINGS = ALL_FIELDS.flatMap((layout) =>
  Object.values(layout).flatMap(([, ...headings]) => headings),
);

/** The usual heading of a field, for messages. */
export function headingOf(layout: AnyLayout, field: string): string {
  return layout[field]?.[1] ?? field;
}

/** The fields whose cells are filled; nothing if none is. */
export function readFields<T extends { readonly id: string }>(
  row: CsvRow,
  layout: Layout<T> & AnyLayout,
): T | undefined {
  const fields: Record<string, unknown> = {};
  let filled: string | undefined;
  for (const [field, [read, ...headings]] of Object.entries<AnyLayout[string]>(layout)) {
    const [column, rival] = headings.filter((heading) => row.text(heading) !== '');
    if (column === undefined) continue;
    if (rival !== undefined) throw row.refusal(rival, `stands beside ${column}; keep one of them`);
    fields[field] = read(row, column);
    filled ??= column;
  }
  if (filled === undefined) return undefined;
  if ('id' in fields) return fields as T;
  const hint = filled === 'name' ? "; a home's name goes in home_name" : '';
  throw row.refusal(filled, `needs an id in the column ${headingOf(layout, 'id')}${hint}`);
}
