import { create } from '@bufbuild/protobuf';
import { timestampFromMs } from '@bufbuild/protobuf/wkt';
import { contentId, PresenceSchema, type Presence } from '@hearthwatch/events';
import { contains, type Point } from '@hearthwatch/geometry';
import { onFloor, roomAt, type Home, type Place } from '@hearthwatch/home';
import { PlaceTracker, type Move, type Sighting, type Stay } from './place-tracker.js';

export interface TypedStay extends Stay {
  readonly placeType: 'room' | 'zone' | 'outdoors';
}

interface Layer {
  readonly placeType: TypedStay['placeType'];
  readonly tracker: PlaceTracker;
}

function zoneAt(zones: readonly Place[], point: Point): Place | undefined {
  return zones.find((zone) => contains(zone.polygon, point));
}

/** The room and zones that one resident is in. Rooms exclude each other; zones may overlap. */
export class Whereabouts {
  /** Of the latest position. */
  floor: string | undefined;
  private readonly layers: Layer[];
  private readonly trackerByPlace = new Map<string, PlaceTracker>();

  /** Carries on those of `stays` whose place the home still has. */
  constructor(
    private readonly home: Home,
    private readonly resident: string,
    stays: readonly TypedStay[],
  ) {
    const { rooms = [], zones = [] } = home;
    const layer = (
      placeType: Layer['placeType'],
      places: readonly Place[],
      placeAt: (nearby: readonly Place[], point: Point) => Place | undefined,
    ): Layer => {
      const stay = stays.find(
        (held) => held.placeType === placeType && places.some(({ id }) => id === held.place),
      );
      const tracker = new PlaceTracker(
        places,
        (floor) => onFloor(home, places, floor),
        placeAt,
        stay,
      );
      for (const { id } of places) this.trackerByPlace.set(id, tracker);
      return { placeType, tracker };
    };
    this.layers = [
      layer('room', rooms, roomAt),
      ...zones.map((zone) => layer('zone', [zone], zoneAt)),
    ];
  }

  get stays(): TypedStay[] {
    return this.layers.flatMap(({ placeType, tracker: { stay } }) =>
      stay ? [{ ...stay, placeType }] : [],
    );
  }

  get room(): Stay | undefined {
    return this.layers[0]?.tracker.stay;
  }

  stayAmong(places: ReadonlySet<string>): Stay | undefined {
    for (const { tracker } of this.layers) {
      if (tracker.stay && places.has(tracker.stay.place)) return tracker.stay;
    }
    return undefined;
  }

  stayIn(place: string): Stay | undefined {
    return this.trackerIn(place)?.stay;
  }

  seemsGoneFrom(place: string): boolean {
    return this.trackerIn(place)?.seemsGone ?? false;
  }

  see(sighting: Sighting): Presence[] {
    this.floor = sighting.floor;
    return this.announce((tracker) => tracker.see(sighting));
  }

  settle(): Presence[] {
    return this.announce((tracker) => tracker.settle());
  }

  leaveAll(timeMs: number): Presence[] {
    return this.announce((tracker) => tracker.leave(timeMs));
  }

  presence(event: 'entered' | 'left', stay: TypedStay, timeMs: number): Presence {
    const { place, placeType, sinceMs } = stay;
    return create(PresenceSchema, {
      visit: contentId('visit', this.home.id, this.resident, place, sinceMs),
      home: this.home.id,
      resident: this.resident,
      place,
      placeType,
      event,
      time: timestampFromMs(timeMs),
      enteredAt: timestampFromMs(sinceMs),
    });
  }

  outdoors(event: 'entered' | 'left', sinceMs: number, timeMs: number): Presence {
    return this.presence(event, { place: 'outdoors', placeType: 'outdoors', sinceMs }, timeMs);
  }

  private trackerIn(place: string): PlaceTracker | undefined {
    const tracker = this.trackerByPlace.get(place);
    return tracker?.stay?.place === place ? tracker : undefined;
  }

  /** Exits come before entries, so that a consumer never sees someone in two rooms. */
  private announce(step: (tracker: PlaceTracker) => Move | undefined): Presence[] {
    const exits: Presence[] = [];
    const entries: Presence[] = [];
    for (const { placeType, tracker } of this.layers) {
      const { left, entered, timeMs = 0 } = step(tracker) ?? {};
      if (left) exits.push(this.presence('left', { ...left, placeType }, timeMs));
      if (entered) entries.push(this.presence('entered', { ...entered, placeType }, timeMs));
    }
    return [...exits, ...entries];
  }
}
