import type { ImportReport } from '@hearthwatch/history';
import { aligned } from '../aligned.js';

/** A line for each thing that is created or changed, and then the totals. */
export function describeReport({ dryRun, items, counts }: ImportReport): string {
  const changes = items
    .filter(({ action }) => action !== 'keep')
    .map(({ action, kind, home, id, detail }) => {
      const where = kind === 'home' ? '' : ` in ${home}`;
      return `${action} ${kind} ${id}${where}${detail && `: ${detail}`}`;
    });
  const totals = aligned([
    ['', 'new', 'changed', 'left alone'],
    ...Object.entries(counts).map(([kind, { create, change, keep }]) => [
      `${kind}s`,
      ...[create, change, keep].map(String),
    ]),
  ]);
  const done = dryRun ? 'This was a dry run: nothing was changed.' : 'Imported.';
  const outcome = changes.length === 0 ? 'There is nothing to change.' : done;
  return [changes.join('\n'), totals, outcome].filter((part) => part !== '').join('\n\n');
}
