import { check, idField, listField, type Checked } from '@hearthwatch/validation';
import { IANAZone } from 'luxon';
import { z } from 'zod';
import { homeAlertsSchema, residentAlertsSchema } from './alert-settings.js';
import { checkReferences } from './references.js';
import {
  anchorSchema,
  coordinateField,
  floorSchema,
  nameField,
  roomSchema,
  wallSchema,
  zoneSchema,
} from './plan.js';
import { ruleSchema } from './rule.js';
import { scaleProblems } from './scale.js';

export const MOST_ANCHORS = 256;

export const residentSchema = z.strictObject({
  id: idField,
  name: nameField.optional(),
  watch: idField.optional(),
  alerts: residentAlertsSchema.optional(),
});

/** Asking the runtime takes as long as checking all the rest of a home. */
let lastValidZone = 'UTC';

function isTimeZone(name: string): boolean {
  if (name !== lastValidZone && !IANAZone.isValidZone(name)) return false;
  lastValidZone = name;
  return true;
}

const timeZone = z.string().refine(isTimeZone, {
  error: 'is not a known time zone; use an IANA name such as "Europe/London"',
});

/** Unknown fields are refused: a misspelt `forSeconds` must not silently change a rule. */
export const homeSchema = z
  .strictObject({
    id: idField,
    name: nameField.optional(),
    timeZone,
    watchHeightM: coordinateField.optional(),
    floors: listField(z.array(floorSchema).min(1), 16).optional(),
    anchors: listField(z.array(anchorSchema), MOST_ANCHORS),
    walls: listField(z.array(wallSchema), 2000).optional(),
    rooms: listField(z.array(roomSchema), 200).optional(),
    zones: listField(z.array(zoneSchema), 200).optional(),
    residents: listField(z.array(residentSchema), 1000).optional(),
    rules: listField(z.array(ruleSchema), 200).optional(),
    alerts: homeAlertsSchema.optional(),
  })
  .superRefine(checkReferences);

/** For a document that someone hands in. One that is already stored is never judged by this. */
export const newHomeSchema = homeSchema.superRefine(
  (home, context) => {
    for (const { field, message } of scaleProblems(home)) {
      context.addIssue({ code: 'custom', path: [field], message });
    }
  },
  { when: ({ issues }) => issues.length === 0 },
);

export type Home = z.infer<typeof homeSchema>;
export type Resident = z.infer<typeof residentSchema>;

export function parseHome(document: unknown): Checked<Home> {
  return check(homeSchema, document);
}

export function parseNewHome(document: unknown): Checked<Home> {
  return check(newHomeSchema, document);
}
