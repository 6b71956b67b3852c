import { area, distance, findSelfCrossing, type Segment } from '@hearthwatch/geometry';
import { idField, listField, textField } from '@hearthwatch/validation';
import { z } from 'zod';

const FARTHEST_M = 1000;
const SMALLEST_PLACE_M2 = 0.01;

const outOfRange = `must be in metres, within ${FARTHEST_M} of the plan's origin, not in millimetres or centimetres`;
export const coordinateField = z.number().min(-FARTHEST_M, outOfRange).max(FARTHEST_M, outOfRange);
export const nameField = textField(200);

const point = z.tuple([coordinateField, coordinateField]);

function describeEdge({ from, to }: Segment): string {
  return `(${from.join(', ')})–(${to.join(', ')})`;
}

const corners = z
  .array(point)
  .min(3, { error: 'needs at least 3 corners', abort: true })
  .superRefine((points, context) => {
    const crossing = findSelfCrossing(points);
    if (crossing) {
      context.addIssue(`crosses itself: edges ${crossing.map(describeEdge).join(' and ')} meet`);
    } else if (area(points) < SMALLEST_PLACE_M2) {
      context.addIssue('encloses no area');
    }
  });

const polygon = listField(corners, 100);

export const floorSchema = z.strictObject({
  id: idField,
  name: nameField.optional(),
  elevationM: coordinateField,
});

/** The first of the home's floors, if left out. */
const floor = idField.optional();

export const anchorSchema = z.strictObject({
  id: idField,
  floor,
  x: coordinateField,
  y: coordinateField,
  /** Above the anchor's own floor. */
  z: coordinateField,
  yawDeg: z.number().min(-360).max(360).optional(),
  channel: z.literal([1, 2, 3, 4, 5, 6, 7, 8, 9]).optional(),
  antennaSpacingM: z.number().min(0.005).max(0.1, 'must be in metres, at most 0.1').optional(),
  rangeOffsetM: z.number().min(-200).max(200).optional(),
  phaseOffsetRad: z.number().min(-7).max(7).optional(),
});

export const WALL_MATERIALS = ['drywall', 'wood', 'glass', 'brick', 'stone', 'concrete'] as const;

export const wallSchema = z
  .strictObject({
    floor,
    from: point,
    to: point,
    material: z.enum(WALL_MATERIALS).optional(),
    thicknessM: z.number().positive().max(2, 'must be in metres, at most 2').optional(),
  })
  .refine(({ from, to }) => distance(from, to) > 0, { path: ['to'], error: 'is the same as from' });

export const ROOM_KINDS = [
  'bedroom',
  'bathroom',
  'kitchen',
  'living',
  'hall',
  'balcony',
  'stairs',
  'other',
] as const;

const place = { id: idField, name: nameField.optional(), floor, polygon };

export const roomSchema = z.strictObject({ ...place, kind: z.enum(ROOM_KINDS).optional() });
export const zoneSchema = z.strictObject({ ...place, kind: idField.optional() });

export type Floor = z.infer<typeof floorSchema>;
export type Anchor = z.infer<typeof anchorSchema>;
export type Wall = z.infer<typeof wallSchema>;
export type WallMaterial = (typeof WALL_MATERIALS)[number];
export type Room = z.infer<typeof roomSchema>;
export type Zone = z.infer<typeof zoneSchema>;
