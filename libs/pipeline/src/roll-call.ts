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
  private heard = new Map<string, Devices>();
  /** Those of `heard` that may have news. */
  private grown = new Map<string, Devices>();
  private streaks = new Map<string, number>();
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

  /** One digest for each of the homes, heard or not. */
  take(homes: readonly string[], timeMs: number): Heard[] {
    const { heard, streaks } = this;
    const steady = homes.filter((home) => (streaks.get(home) ?? 0) >= STEADY_CALLS);
    this.allHomesSilent =
      heard.size === 0 && (this.allHomesSilent || steady.length >= HOMES_TO_SUSPECT_US);
    this.streaks = new Map(
      Array.from(heard.keys(), (home) => [home, (streaks.get(home) ?? 0) + 1]),
    );
    this.heard = new Map();
    this.grown = new Map();
    const { allHomesSilent } = this;
    return homes.map((home) => {
      const { anchors = [], watches = [] } = heard.get(home) ?? {};
      return create(HeardSchema, {
        home,
        timeMs,
        anchors: [...anchors],
        watches: [...watches],
        allHomesSilent,
      });
    });
  }
}
