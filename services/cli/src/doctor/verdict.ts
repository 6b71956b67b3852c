/** One line of the report. */
export interface Verdict {
  /** `fix` stops Hearthwatch from starting, or from doing what it was set up to do. */
  readonly level: 'ok' | 'warn' | 'fix';
  readonly text: string;
  readonly remedy?: string;
  /** The words of a server or a library. They are searched for secrets before they are shown. */
  readonly cause?: string;
}

export type Verdicts = Iterable<Verdict> | AsyncIterable<Verdict>;

export function ok(text: string): Verdict {
  return { level: 'ok', text };
}

export function warn(text: string, remedy: string): Verdict {
  return { level: 'warn', text, remedy };
}

export function fix(text: string, remedy: string): Verdict {
  return { level: 'fix', text, remedy };
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
