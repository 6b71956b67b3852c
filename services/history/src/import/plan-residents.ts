import type { Home, Resident } from '@hearthwatch/home';
import { allows, mayReach, type Caller } from '../access/caller.js';
import type { ResidentFields } from './columns.js';
import type { Entry } from './listing.js';
import { LookAlikes, tooLike } from './look-alikes.js';
import type { ResidentIds } from './resident-ids.js';

type Entries = ReadonlyMap<string, Entry<ResidentFields>>;

/** Moving someone, or taking them back, brings their history along. A list never does it. */
function objectionToNewcomer(id: string, caller: Caller, known: ResidentIds): string | undefined {
  if (!allows(caller, 'residents:manage')) {
    return 'does not live in this home, and only an admin may add a resident';
  }
  const home = known.homeOf.get(id);
  if (home === undefined) {
    if (known.erased.has(id)) return 'was erased; remove the row, or give a newcomer another id';
    const twin = known.lookAlikes.admit(id);
    return twin === undefined ? undefined : tooLike(twin);
  }
  if (!mayReach(caller, home)) return 'is in use; resident ids are global';
  return home === null
    ? 'was discharged; remove the row, take them back in the console, or give a newcomer another id'
    : `lives in "${home}"; move them in the console, or give a newcomer another id`;
}

/** Judged on the outcome, so that two residents can swap watches in one import. */
function giveWatches(residents: Map<string, Resident>, given: Entry<ResidentFields>[]): void {
  const worn = [...residents.values()].flatMap(({ watch }) => watch ?? []);
  const lookAlikes = new LookAlikes(worn);
  for (const { fields } of given) {
    const { watch, ...bare } = residents.get(fields.id) ?? fields;
    residents.set(fields.id, bare);
  }
  const wearers = new Map(Array.from(residents.values(), ({ id, watch }) => [watch, id]));
  for (const entry of given) {
    const { id, watch = '' } = entry.fields;
    const wearer = wearers.get(watch);
    const twin = worn.includes(watch) ? undefined : lookAlikes.admit(watch);
    if (wearer !== undefined) entry.refuse('watch', `is already worn by "${wearer}"`);
    else if (twin !== undefined) entry.refuse('watch', tooLike(twin));
    else {
      wearers.set(watch, id);
      residents.set(id, { ...residents.get(id), id, watch });
    }
  }
}

/** The home's next residents, if the entries change any. Their other settings are kept. */
export function planResidents(
  home: Home,
  entries: Entries,
  caller: Caller,
  known: ResidentIds,
): Resident[] | undefined {
  const residents = new Map(home.residents?.map((resident) => [resident.id, resident]));
  const givenWatch: Entry<ResidentFields>[] = [];
  let isChanged = false;
  for (const [id, entry] of entries) {
    const before = residents.get(id);
    const objection = before ? undefined : objectionToNewcomer(id, caller, known);
    if (objection !== undefined) {
      entry.refuse('id', objection);
      continue;
    }
    const news = entry.news(before);
    if (news.includes('name') && !allows(caller, 'residents:manage')) {
      entry.refuse('name', 'would rename the resident, which only an admin may');
    }
    const { watch, ...fields } = entry.fields;
    if (news.includes('watch')) givenWatch.push(entry);
    if ((watch ?? before?.watch) === undefined) {
      entry.warn(`"${id}" has no watch, so nothing watches over them`);
    }
    if (news.includes('name') && fields.name?.includes('?')) {
      entry.warn('the name has a "?", where a letter may have been lost; save as CSV UTF-8');
    }
    isChanged = entry.note(home.id, before) || isChanged;
    residents.set(id, { ...before, ...fields });
  }
  giveWatches(residents, givenWatch);
  return isChanged ? [...residents.values()] : undefined;
}
