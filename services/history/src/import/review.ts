import { createHash } from 'node:crypto';
import { ApiProblem } from '../http/problem.js';
import type { ImportItem, ImportReport } from './import.schemas.js';

const MOST_WARNINGS = 200;

/** Line 0 is the file as a whole. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

export function describePlace({ file, line }: Place): string {
  return line === 0 ? file : `${file}, line ${line}`;
}

/** Gathers what an import would do, and all that is wrong with it. */
export class Review {
  private readonly items: ImportItem[] = [];
  private readonly problems: (Place & { readonly message: string })[] = [];
  private readonly fileWarnings = new Set<string>();
  private readonly rowWarnings = new Set<string>();

  constructor(private readonly files: readonly string[]) {}

  refuse({ file, line }: Place, message: string): void {
    this.problems.push({ file, line, message });
  }

  warn(place: Place, message: string): void {
    const warnings = place.line === 0 ? this.fileWarnings : this.rowWarnings;
    warnings.add(`${describePlace(place)}: ${message}`);
  }

  note(item: ImportItem): void {
    this.items.push(item);
  }

  /** Throws if anything was refused. */
  conclude(dryRun: boolean): ImportReport {
    if (this.problems.length > 0) throw this.refusal();
    const none = { create: 0, change: 0, keep: 0 };
    const counts = { home: { ...none }, resident: { ...none }, anchor: { ...none } };
    const hash = createHash('sha256');
    const items = this.inOrder(this.items);
    for (const { kind, home, id, action, detail } of items) {
      counts[kind][action]++;
      if (action !== 'keep') hash.update(JSON.stringify([kind, home, id, action, detail]));
    }
    const warnings = [...this.fileWarnings, ...this.rowWarnings];
    const more = warnings.splice(MOST_WARNINGS).length;
    if (more > 0) warnings.push(`And ${more} more warnings.`);
    return { dryRun, fingerprint: hash.digest('hex'), counts, items, warnings };
  }

  private refusal(): ApiProblem {
    const errors = this.inOrder(this.problems).map(({ message, ...place }) => ({
      field: describePlace(place),
      message,
    }));
    const count = errors.length === 1 ? 'is 1 problem' : `are ${errors.length} problems`;
    // A column that was not recognised is often the cause.
    const hints = Array.from(this.fileWarnings, (warning) => ` ${warning}.`).join('');
    return new ApiProblem(422, `Nothing was imported: there ${count}.${hints}`, errors);
  }

  private inOrder<T extends Place>(list: readonly T[]): T[] {
    const rank = ({ file }: Place): number => this.files.indexOf(file);
    return list.toSorted((a, b) => rank(a) - rank(b) || a.line - b.line);
  }
}
