import { create } from '@bufbuild/protobuf';
import { HeardSchema, type Heard, type Ranging } from '@hearthwatch/events';

/** Fewer homes than this can fall silent together by chance. */
const HOMES_TO_SUSPECT_US = 3;
/** Heard in this many calls running, a home can be expected in the next. */
const STEADY_CALLS = 4;

interface Devices {
  readonly anchors: Set<string>;
  readonly watches: Set<string>;
}

/** Gathers whose ranging came between one call and the next. */
export class RollCall {
  private readonly heard = new Map<string, Devices>();
  /** Those of `heard` that may have news. */
  private grown = new Map<string, Devices>();
  private readonly streaks = new Map<string, number>();
  private allHomesSilent = false;
  private readonly everHeard = new Map<string, Set<string>>();

  note({ home, reports, fixes }: Ranging): void {
    let heard = this.heard.get(home);
    if (!heard) this.heard.set(home, (heard = { anchors: new Set(), watches: new Set() }));
    const before = heard.anchors.size + heard.watches.size;
    for (const { anchor, watch } of reports) {
      heard.anchors.add(anchor);
      heard.watches.add(watch);
    }
    for (const { watch } of fixes) heard.watches.add(watch);
    if (heard.anchors.size + heard.watches.size > before) this.grown.set(home, heard);
  }

  /** Early digests for the homes where a device is newly heard: an installer is waiting to see it. */
  takeNews(timeMs: number): Heard[] {
    const { grown } = this;
    this.grown = new Map();
    return [...grown].flatMap(([home, { anchors, watches }]) => {
      const known = this.everHeard.get(home) ?? new Set();
      const before = known.size;
      for (const id of anchors) known.add(id);
      for (const id of watches) known.add(`/${id}`);
      this.everHeard.set(home, known);
      if (known.size === before) return [];
      const ids = { anchors: [...anchors], watches: [...watches] };
      return [create(HeardSchema, { home, timeMs, ...ids, early: true })];
    });
  }

  /** A whole call at once. */
  take(homes: readonly string[], timeMs: number): Heard[] {
    this.begin(homes);
    return this.takeSome(homes, timeMs);
  }

  /** Begins a call of these homes, and forgets any others. */
  begin(homes: readonly string[]): void {
    const steady = homes.filter((home) => (this.streaks.get(home) ?? 0) >= STEADY_CALLS);
    this.allHomesSilent =
      this.heard.size === 0 && (this.allHomesSilent || steady.length >= HOMES_TO_SUSPECT_US);
    const called = new Set(homes);
    for (const byHome of [this.heard, this.grown, this.streaks]) {
      for (const home of byHome.keys()) if (!called.has(home)) byHome.delete(home);
    }
  }

  /** One digest for each of the homes, heard or not. The rules take a digest to be fresh. */
  takeSome(homes: readonly string[], timeMs: number): Heard[] {
    const { allHomesSilent } = this;
    return homes.map((home) => {
      const { anchors = [], watches = [] } = this.heard.get(home) ?? {};
      this.streaks.set(home, this.heard.delete(home) ? (this.streaks.get(home) ?? 0) + 1 : 0);
      this.grown.delete(home);
      const ids = { anchors: [...anchors], watches: [...watches] };
      return create(HeardSchema, { home, timeMs, ...ids, allHomesSilent });
    });
  }
}
