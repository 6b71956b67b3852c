import type { ReactNode } from 'react';
import { Badge } from '../../ui/badge.js';
import { Fold } from '../../ui/fold.js';
import { LongList } from '../../ui/long-list.js';
import { sentence } from '../../ui/words.js';
import type { Report } from './send-import.js';

type Item = Report['items'][number];

const ACTIONS = [
  { action: 'create', label: 'New', tone: 'good' },
  { action: 'change', label: 'Changed', tone: 'medium' },
  { action: 'keep', label: 'Left alone', tone: 'plain' },
] as const;

export function Totals({ report }: { readonly report: Report }): ReactNode {
  return (
    <>
      <table className="data-table" aria-label="Totals">
        <thead>
          <tr>
            <td />
            {ACTIONS.map(({ label }) => (
              <th key={label} scope="col">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Object.entries(report.counts).map(([kind, count]) => (
            <tr key={kind}>
              <th scope="row">{sentence(kind)}s</th>
              {ACTIONS.map(({ action }) => (
                <td key={action}>{count[action].toLocaleString('en-GB')}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {report.warnings.length > 0 && (
        <ul className="plain-list stack" aria-label="Warnings">
          {report.warnings.map((warning) => (
            <li key={warning}>
              <Badge tone="high">Check</Badge> {warning}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

function Items({ items, action }: { items: Item[]; action: (typeof ACTIONS)[number] }): ReactNode {
  const listed = items
    .filter((item) => item.action === action.action)
    .map((item) => ({ id: `${item.kind} ${item.home} ${item.id}`, item }));
  return (
    <LongList items={listed} step={100} className="stack">
      {({ item: { kind, id, home, detail, file, line } }) => (
        <>
          <Badge tone={action.tone}>{action.label}</Badge>{' '}
          <strong>
            {sentence(kind)} {id}
          </strong>
          {kind !== 'home' && ` in ${home}`}
          {detail && `: ${detail}`}{' '}
          <small className="muted">
            {file}, line {line}
          </small>
        </>
      )}
    </LongList>
  );
}

/** What is overwritten comes first, since that is where a wrong list does harm. */
export function Changes({ report: { items } }: { readonly report: Report }): ReactNode {
  const [create, change, keep] = ACTIONS;
  return (
    <>
      <Items items={items} action={change} />
      <Items items={items} action={create} />
      {items.some(({ action }) => action === 'keep') && (
        <Fold summary="What is left alone">
          <Items items={items} action={keep} />
        </Fold>
      )}
    </>
  );
}
