import type { ReactNode } from 'react';
import { Section } from '../../ui/section.js';

const TEMPLATES = {
  'homes.csv': 'Homes that do not exist yet, with their time zone.',
  'residents.csv': 'Who lives where, and which watch they wear.',
  'anchors.csv': 'Where each anchor hangs. For other units, head the columns x_cm or x_mm.',
};

export function Templates(): ReactNode {
  return (
    <Section title="Templates">
      <ul className="plain-list stack">
        {Object.entries(TEMPLATES).map(([name, purpose]) => (
          <li key={name}>
            <a href={`templates/${name}`} download>
              {name}
            </a>{' '}
            {purpose}
          </li>
        ))}
      </ul>
      <p className="muted">
        Format the columns of ids as text, replace the example rows, and save as CSV. An import adds
        and updates. It removes nothing, and an empty cell keeps what is there.
      </p>
    </Section>
  );
}
