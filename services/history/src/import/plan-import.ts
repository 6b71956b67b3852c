import type { Transaction } from '@hearthwatch/database';
import type { Home } from '@hearthwatch/home';
import { allows, homesFilter, mayReach, type Caller } from '../access/caller.js';
import { checkEdit, HOMES_AT_A_TIME, type HomeEdit } from '../homes/home-edits.js';
import { storedHome } from '../homes/stored-home.js';
import type { ListedHome, Listing } from './listing.js';
import { LookAlikes, tooLike } from './look-alikes.js';
import { planAnchors } from './plan-anchors.js';
import { planResidents } from './plan-residents.js';
import { readResidentIds, type ResidentIds } from './resident-ids.js';
import type { Review } from './review.js';

/** The console's page for adding a home has the address that this one's would. */
const RESERVED_ID = 'new';

interface Context {
  readonly caller: Caller;
  readonly homeIds: LookAlikes;
  readonly residentIds: ResidentIds;
  readonly review: Review;
}

const managesHomes = (caller: Caller): boolean =>
  allows(caller, 'homes:write') && allows(caller, 'homes:manage');

/** What the rows are applied to: the home as it is, an empty new one, or nothing if refused. */
function startOf(
  { entry }: ListedHome,
  before: Home | undefined,
  context: Context,
): Home | undefined {
  const { caller, homeIds } = context;
  const { id, timeZone } = entry.fields;
  if (before) {
    const news = entry.news(before);
    if (news.includes('name') && !allows(caller, 'homes:write')) {
      entry.refuse('name', 'would rename the home, which needs the permission "homes:write"');
    }
    if (news.includes('timeZone') && !managesHomes(caller)) {
      entry.refuse('timeZone', 'would change the time zone, which only an admin may');
    }
    return before;
  }
  const twin = homeIds.admit(id);
  // The same answer whether the home does not exist or is not the caller's to see.
  if (!mayReach(caller, id) || !managesHomes(caller))
    entry.refuse('id', 'is not one of your homes');
  else if (twin !== undefined) entry.refuse('id', tooLike(twin));
  else if (id === RESERVED_ID) entry.refuse('id', 'is reserved; choose another id');
  else if (timeZone !== undefined) return { id, timeZone, anchors: [] };
  else entry.refuse('id', 'is not a home yet; to create it, give it a time_zone');
  return undefined;
}

/** Lays what the whole document's check finds at the rows that caused it. */
function checkWhole(
  listed: ListedHome,
  before: Home | undefined,
  after: Home,
  review: Review,
): void {
  const checked = checkEdit(before, after);
  for (const { field, message } of checked.ok ? [] : checked.problems) {
    const [, list, index] = /^(anchors|residents)(?:\[(\d+)])?/.exec(field) ?? [];
    const name = list as 'anchors' | 'residents' | undefined;
    const [first] = name ? listed[name].values() : [];
    const named = name && listed[name].get(after[name]?.[Number(index)]?.id ?? '');
    review.refuse(
      (named ?? first ?? listed.entry).place,
      `home "${after.id}": ${field} ${message}`,
    );
  }
}

/** The home's next document, if the rows change it. */
function planHome(
  listed: ListedHome,
  before: Home | undefined,
  context: Context,
): Home | undefined {
  const start = startOf(listed, before, context);
  if (!start) return undefined;
  const isEdited = listed.entry.note(start.id, before);
  const residents = planResidents(start, listed.residents, context.caller, context.residentIds);
  const anchors = planAnchors(start, listed.anchors);
  if (!isEdited && !residents && !anchors) return undefined;
  const lists = { ...(residents && { residents }), ...(anchors && { anchors }) };
  const document = { ...start, ...listed.entry.fields, ...lists };
  checkWhole(listed, before, document, context.review);
  return document;
}

/** The edits that the listing asks for. They may be saved only if the review refuses nothing. */
export async function planImport(
  tx: Transaction,
  caller: Caller,
  listing: Listing,
  review: Review,
): Promise<HomeEdit[]> {
  const all = [...listing.homes.values()];
  const own = await tx.home.findMany({ where: { id: homesFilter(caller) }, select: { id: true } });
  const homeIds = new LookAlikes(own.map(({ id }) => id));
  const residentIds = await readResidentIds(
    tx,
    caller,
    all.flatMap(({ residents }) => [...residents.keys()]),
  );
  const context = { caller, homeIds, residentIds, review };
  const edits: HomeEdit[] = [];
  for (let start = 0; start < all.length; start += HOMES_AT_A_TIME) {
    const some = all.slice(start, start + HOMES_AT_A_TIME);
    const ids = some.map(({ entry }) => entry.fields.id).filter((id) => mayReach(caller, id));
    const rows = await tx.home.findMany({ where: { id: { in: ids } } });
    const stored = new Map(rows.map((row) => [row.id, storedHome(row)]));
    for (const listed of some) {
      const before = stored.get(listed.entry.fields.id);
      const document = planHome(listed, before?.home, context);
      if (document) edits.push({ before, document });
    }
  }
  return edits;
}
