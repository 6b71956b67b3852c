import { z } from 'zod';

const ID_PATTERN = /^\w[\w.:@-]{0,63}$/;

/** Ids appear in MQTT topics, URLs and CSV cells, and need no escaping in any of them. */
export const idField = z
  .string()
  .regex(ID_PATTERN, 'must be 1 to 64 letters, digits or _ . : @ -, and not start with . : @ -');

export function isId(text: string): boolean {
  return ID_PATTERN.test(text);
}

/** Replaces what Postgres cannot store: NUL, and half of a surrogate pair. */
export function storable(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD');
}

export function textField(maxLength: number): z.ZodString {
  return z
    .string()
    .max(maxLength)
    .refine((text) => storable(text) === text, 'must be valid Unicode with no NUL character');
}

/** Counts the items first: Zod would check every one of them before it minded their number. */
export function listField<T>(list: z.ZodType<T[]>, most: number): z.ZodType<T[]> {
  return z.preprocess(
    (value, context) => {
      if (Array.isArray(value) && value.length > most) {
        context.addIssue(`has ${value.length} items, over the limit of ${most}`);
      }
      return value;
    },
    list.meta({ maxItems: most }),
  );
}
