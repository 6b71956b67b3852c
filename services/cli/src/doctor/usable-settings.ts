import type { Problem } from '@hearthwatch/validation';
import { checkSettings, type Settings } from '../runtime/settings.js';

export interface UsableSettings {
  readonly settings: Settings;
  readonly problems: readonly Problem[];
  /** Such as `KAFKA`. One bad setting takes its family out, or the rest would mislead. */
  readonly brokenFamilies: ReadonlySet<string>;
}

/** Our own settings stand alone. The others are named after their back end. */
function familyOf(name: string): string {
  return name.startsWith('HEARTHWATCH_') ? name : name.split('_', 1).join('');
}

/** Parses as `serve` does, but goes on past a refusal, so that one run finds every problem. */
export function usableSettings(environment: NodeJS.ProcessEnv): UsableSettings {
  const problems = new Map<string, Problem>();
  const brokenFamilies = new Set<string>();
  const without = (isDropped: (name: string) => boolean): NodeJS.ProcessEnv =>
    Object.fromEntries(Object.entries(environment).filter(([name]) => !isDropped(name)));

  // Rules about several settings are tried only once each one is valid, hence the rounds.
  for (let known = -1; known < problems.size;) {
    known = problems.size;
    const result = checkSettings(without((name) => problems.has(name)));
    for (const problem of result.ok ? [] : result.problems) {
      const name = problem.field.replace(/\[.*/, '');
      if (!problems.has(name)) problems.set(name, problem);
      brokenFamilies.add(familyOf(name));
    }
  }
  const rest = checkSettings(without((name) => brokenFamilies.has(familyOf(name))));
  if (!rest.ok) throw new Error('A rule ties together the settings of two back ends');
  return { settings: rest.value, problems: [...problems.values()], brokenFamilies };
}
