import { z } from 'zod';

/** Strict, because a misspelt `dryRun` must not import. */
export const importQuery = z.strictObject({
  dryRun: z.enum(['true', 'false']).optional().describe('Check and report, but change nothing.'),
  fingerprint: z
    .string()
    .max(64)
    .optional()
    .describe("A dry run's. If the import would now do anything else, the answer is 412."),
});

const count = z.object({ create: z.int(), change: z.int(), keep: z.int() });

const itemSchema = z.object({
  file: z.string(),
  line: z.int().describe('The first line that names it.'),
  kind: z.enum(['home', 'resident', 'anchor']),
  home: z.string(),
  id: z.string(),
  action: z.enum(['create', 'change', 'keep']),
  detail: z.string().describe('The values that are new, such as `watch w1 → w2`.'),
});

export const importReportSchema = z
  .object({
    dryRun: z.boolean(),
    fingerprint: z.string().describe('Stands for all that is created or changed.'),
    counts: z.object({ home: count, resident: count, anchor: count }),
    items: z.array(itemSchema),
    warnings: z.array(z.string()),
  })
  .meta({ id: 'ImportReport' });

export type ImportQuery = z.infer<typeof importQuery>;
export type ImportItem = z.infer<typeof itemSchema>;
export type ImportReport = z.infer<typeof importReportSchema>;
