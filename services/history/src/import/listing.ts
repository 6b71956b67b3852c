import { IMPORT_LIMITS } from '@hearthwatch/home';
import { ApiProblem } from '../http/problem.js';
import {
  ANCHOR_LAYOUT,
  headingOf,
  HOME_LAYOUT,
  RESIDENT_LAYOUT,
  type AnchorFields,
  type HomeFields,
  type ResidentFields,
} from './columns.js';
import type { ImportRow } from './read-rows.js';
import { describePlace, type Place, type Review } from './review.js';

const LAYOUTS = { home: HOME_LAYOUT, resident: RESIDENT_LAYOUT, anchor: ANCHOR_LAYOUT };

/** All that the files say of one home, resident or anchor. Several rows may each give a part. */
export class Entry<T extends { readonly id: string }> {
  private readonly rows: { readonly place: Place; readonly fields: T }[];

  constructor(
    readonly kind: keyof typeof LAYOUTS,
    readonly place: Place,
    public fields: T,
    private readonly review: Review,
  ) {
    this.rows = [{ place, fields }];
  }

  add(place: Place, fields: T): void {
    for (const [field, value] of Object.entries(fields)) {
      const earlier: unknown = Reflect.get(this.fields, field);
      if (earlier === undefined || earlier === value) continue;
      const other = `${describePlace(this.placeOf(field))} gives ${JSON.stringify(earlier)}`;
      const cause = `${JSON.stringify(value)} is for the ${this.kind} "${fields.id}", but ${other}`;
      this.review.refuse(place, `${headingOf(LAYOUTS[this.kind], field)}: ${cause}`);
      return;
    }
    this.rows.push({ place, fields });
    this.fields = { ...this.fields, ...fields };
  }

  /** Refuses every row that gave the field. The cause follows the value. */
  refuse(field: string, cause: string): void {
    const heading = headingOf(LAYOUTS[this.kind], field);
    const givers = this.rows.filter(({ fields }) => field in fields);
    if (givers.length === 0) this.review.refuse(this.place, `${heading}: ${cause}`);
    for (const { place, fields } of givers) {
      const value = JSON.stringify(Reflect.get(fields, field));
      this.review.refuse(place, `${heading}: ${value} ${cause}`);
    }
  }

  warn(message: string): void {
    this.review.warn(this.place, message);
  }

  /** The fields whose value would be new. */
  news(before: object | undefined): string[] {
    return Object.entries(this.fields)
      .filter(([field, value]) => field !== 'id' && value !== Reflect.get(before ?? {}, field))
      .map(([field]) => field);
  }

  /** Notes what becomes of it, and says whether that is a change. */
  note(home: string, before: object | undefined): boolean {
    const details = this.news(before).map((field) => {
      const values: unknown[] = [Reflect.get(before ?? {}, field), Reflect.get(this.fields, field)];
      const change = values
        .filter((value) => value !== undefined)
        .map(String)
        .join(' → ');
      return `${headingOf(LAYOUTS[this.kind], field)} ${change}`;
    });
    const action = before ? (details.length > 0 ? 'change' : 'keep') : 'create';
    const { kind, place, fields } = this;
    this.review.note({ ...place, kind, home, id: fields.id, action, detail: details.join(', ') });
    return action !== 'keep';
  }

  private placeOf(field: string): Place {
    return this.rows.find(({ fields }) => field in fields)?.place ?? this.place;
  }
}

export interface ListedHome {
  readonly entry: Entry<HomeFields>;
  readonly residents: Map<string, Entry<ResidentFields>>;
  readonly anchors: Map<string, Entry<AnchorFields>>;
}

/** The rows of all files, sorted into homes. Rows that contradict each other are refused. */
export class Listing {
  readonly homes = new Map<string, ListedHome>();
  private readonly firstHomeOf = new Map<string, { home: string; place: Place }>();

  constructor(private readonly review: Review) {}

  add({ place, home, resident, anchor }: ImportRow): void {
    const listed = this.homeOf(place, home);
    if (anchor) this.enter(listed.anchors, 'anchor', place, anchor);
    if (!resident) return;
    const first = this.firstHomeOf.get(resident.id) ?? { home: home.id, place };
    this.firstHomeOf.set(resident.id, first);
    if (first.home === home.id) {
      this.enter(listed.residents, 'resident', place, resident);
    } else {
      const other = `"${first.home}" by ${describePlace(first.place)}`;
      const cause = `is also put in ${other}; no two residents may share an id, even in two homes`;
      this.review.refuse(place, `resident: "${resident.id}" ${cause}`);
    }
  }

  private homeOf(place: Place, fields: HomeFields): ListedHome {
    const known = this.homes.get(fields.id);
    known?.entry.add(place, fields);
    if (known) return known;
    if (this.homes.size === IMPORT_LIMITS.homes) {
      const detail = `An import takes at most ${IMPORT_LIMITS.homes} homes. Split the list.`;
      throw new ApiProblem(413, detail);
    }
    const entry = new Entry('home', place, fields, this.review);
    const listed: ListedHome = { entry, residents: new Map(), anchors: new Map() };
    this.homes.set(fields.id, listed);
    return listed;
  }

  private enter<T extends { readonly id: string }>(
    entries: Map<string, Entry<T>>,
    kind: Entry<T>['kind'],
    place: Place,
    fields: T,
  ): void {
    const known = entries.get(fields.id);
    if (known) known.add(place, fields);
    else entries.set(fields.id, new Entry(kind, place, fields, this.review));
  }
}
