import type { ReactNode } from 'react';
import { ApiError } from '../../api/client.js';
import { LongList } from '../../ui/long-list.js';
import { Section } from '../../ui/section.js';
import { ErrorNote } from '../../ui/states.js';

export function Refusal({ error }: { readonly error: Error | null }): ReactNode {
  if (!(error instanceof ApiError) || error.errors.length === 0) return <ErrorNote error={error} />;
  const problems = error.errors.map((problem, index) => ({ ...problem, id: String(index) }));
  return (
    <Section title="Bad rows">
      <ErrorNote error={error} />
      <p>Mend them, save, and choose the files again.</p>
      <LongList items={problems} step={200} className="stack">
        {({ field, message }) => (
          <>
            <strong>{field}:</strong> {message}
          </>
        )}
      </LongList>
    </Section>
  );
}
