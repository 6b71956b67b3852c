import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Field } from '../../ui/field.js';
import { Section } from '../../ui/section.js';
import { ErrorNote } from '../../ui/states.js';
import { counted } from '../../ui/words.js';
import { Refusal } from './refusal.js';
import { Changes, Totals } from './report.js';
import { copiesOf, sendImport, type Report } from './send-import.js';
import { Templates } from './templates.js';

interface Checked {
  readonly files: File[];
  readonly report: Report;
}

const changesIn = ({ items }: Report): number =>
  items.filter(({ action }) => action !== 'keep').length;

export function ImportPage(): ReactNode {
  const client = useQueryClient();
  const confirm = useMutation({
    mutationFn: ({ files, report }: Checked) =>
      sendImport(files, { fingerprint: report.fingerprint }),
    onSettled: () => void client.invalidateQueries(),
  });
  const check = useMutation({
    mutationFn: async (chosen: File[]): Promise<Checked> => {
      confirm.reset();
      const files = await copiesOf(chosen);
      return { files, report: await sendImport(files, { dryRun: 'true' }) };
    },
  });
  const checked = confirm.isIdle || confirm.isPending ? check.data : undefined;
  const changes = checked ? changesIn(checked.report) : 0;
  const names = check.variables?.map(({ name }) => name).join(', ') ?? '';
  return (
    <>
      <title>Import · Hearthwatch</title>
      <h1>Import lists</h1>
      <Templates />
      <div className="card stack">
        <Field
          label="CSV files"
          hint="Choose one or several. They are checked first, and nothing changes until you confirm."
        >
          <input
            type="file"
            multiple
            accept=".csv,.tsv,.txt,text/csv"
            disabled={confirm.isPending}
            onChange={({ target }) => {
              const chosen = [...(target.files ?? [])];
              // Or choosing the same file again, once it is mended, would do nothing.
              target.value = '';
              if (chosen.length > 0) check.mutate(chosen);
            }}
          />
        </Field>
        <p role="status">
          {check.isIdle && 'Nothing has been checked yet.'}
          {check.isPending && `Checking ${names}…`}
          {check.isError && `Could not use ${names}.`}
          {checked && (confirm.isPending ? 'Importing…' : `Checked ${names}: no bad rows.`)}
          {confirm.isError && `The import of ${names} was not confirmed.`}
          {confirm.isSuccess && `Imported ${names}.`}
        </p>
      </div>
      <Refusal error={check.error} />
      {checked && (
        <Section title="What would happen">
          <Totals report={checked.report} />
          {changes === 0 && <p>There is nothing to change.</p>}
          {changes > 0 && (
            <div className="row">
              <button
                className="primary"
                disabled={confirm.isPending}
                onClick={() => confirm.mutate(checked)}
              >
                Import {counted(changes, 'change')}
              </button>
              <p className="muted">New watches and anchors raise alerts if they stay silent.</p>
            </div>
          )}
          <Changes report={checked.report} />
        </Section>
      )}
      {confirm.isError && (
        <div className="row">
          <ErrorNote error={confirm.error} />
          <button onClick={() => check.mutate(confirm.variables.files)}>Check again</button>
        </div>
      )}
      {confirm.data && (
        <Section title="What was imported" aside={<Link to="/homes">Go to the homes</Link>}>
          <Totals report={confirm.data} />
          {confirm.data.counts.home.create > 0 && (
            <p>Each new home still needs its plan drawn and an MQTT login, on its set-up page.</p>
          )}
        </Section>
      )}
    </>
  );
}
