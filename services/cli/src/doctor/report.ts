import { aligned } from '../aligned.js';
import { SETTING_NAMES } from '../runtime/settings.js';
import type { Outcome } from './check.js';
import { counted, type Verdict } from './verdict.js';

const LABELS = { ok: 'ok', warn: 'WARN', fix: 'FIX' } as const;

function passwordsIn(text: string): string[] {
  if (!URL.canParse(text)) return [];
  const { password, searchParams } = new URL(text);
  const decoded = new URLSearchParams(`p=${password.replace(/[+&]/g, encodeURIComponent)}`);
  return [password, decoded.get('p') ?? '', searchParams.get('password') ?? ''];
}

/** The longest first, so that none is left half hidden by another. */
export function secretsIn(environment: NodeJS.ProcessEnv): string[] {
  return SETTING_NAMES.flatMap((name) => {
    const value = environment[name] ?? '';
    return /(PASSWORD|TOKEN|SECRET)$/.test(name) ? [value] : passwordsIn(value);
  })
    .filter((secret) => secret !== '')
    .sort((a, b) => b.length - a.length);
}

function sentence({ text, cause }: Verdict, secrets: readonly string[]): string {
  if (cause === undefined) return text;
  return `${text}: ${secrets.reduce((shown, secret) => shown.replaceAll(secret, '***'), cause)}`;
}

export function countOf(outcomes: readonly Outcome[], level: Verdict['level']): number {
  return outcomes.flatMap(({ verdicts }) => verdicts).filter((one) => one.level === level).length;
}

/** Each of Kafka's brokers is asked about the same topics. */
function withoutRepeats(outcomes: readonly Outcome[]): Outcome[] {
  const seen = new Set<string>();
  return outcomes.map(({ subject, verdicts }) => ({
    subject,
    verdicts: verdicts.filter(({ text }) => {
      const key = `${subject} ${text}`;
      return !seen.has(key) && seen.add(key);
    }),
  }));
}

export function report(all: readonly Outcome[], secrets: readonly string[]): string {
  const outcomes = withoutRepeats(all);
  const rows = outcomes.flatMap(({ subject, verdicts }) =>
    verdicts.flatMap((verdict) => [
      // A server's words must not drive the terminal.
      [LABELS[verdict.level], subject, sentence(verdict, secrets).replace(/\p{Cc}/gu, ' ')],
      ...(verdict.remedy === undefined ? [] : [['', '', `-> ${verdict.remedy}`]]),
    ]),
  );
  const problems = countOf(outcomes, 'fix');
  const summary = problems === 0 ? 'Nothing' : counted(problems, 'problem');
  return `${aligned(rows)}\n\n${summary} to fix, and ${counted(countOf(outcomes, 'warn'), 'warning')}.\n`;
}
