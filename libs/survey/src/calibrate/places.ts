// A link's error stays while the watch stays, so many rounds at one place are one piece of
// evidence. Their median stands for them, which also drops the odd wild value.
import { floorId } from '@hearthwatch/home';
import { expectedLinks, LIGHT_M_PER_NS, median, wrapped } from '@hearthwatch/solver';
import type {
  AnchorMap,
  ExpectedLink,
  MapAnchor,
  Measurement,
  PlanSpot,
} from '@hearthwatch/solver';
import type { Sighting } from './sightings.js';

const SAME_PLACE_M = 0.5;
/** More than any offset. Such an error is an overflow, and its square would swamp the fit. */
const ABSURD_M = 1000;
/** The median of this many rounds is far steadier than the link's own bias. */
const ROUNDS_PER_PLACE = 60;

/** One anchor in one round. Errors are measured less expected, and NaN where there is no value. */
export interface Miss {
  readonly anchor: string;
  readonly link: ExpectedLink;
  readonly rangeErrorM: number;
  /** Holds an unknown length that the round shares. */
  readonly arrivalErrorM: number;
  readonly phaseErrorRad: number;
  /** What walls add to the expected range. */
  readonly excessM: number;
  /** The unit vector to the watch, along the boresight and to its left. */
  readonly ahead: number;
  readonly left: number;
}

/** The rounds at one place. */
export type Place = readonly (readonly Miss[])[];

export function endFireRad({ antennaSpacingM, wavelengthM }: MapAnchor): number {
  return (2 * Math.PI * antennaSpacingM) / wavelengthM;
}

function elevationM(map: AnchorMap, floor: string | undefined): number {
  return map.floors?.find(({ id }) => id === floorId(map, floor))?.elevationM ?? 0;
}

function phaseOf({ pdoaRad, aoaDeg = NaN }: Measurement, anchor: MapAnchor): number {
  const sine = Math.abs(aoaDeg) <= 180 ? Math.sin((aoaDeg * Math.PI) / 180) : NaN;
  return (pdoaRad ?? endFireRad(anchor) * sine) - anchor.phaseOffsetRad;
}

function unlessAbsurd(errorM: number): number {
  return Math.abs(errorM) > ABSURD_M ? NaN : errorM;
}

function missesOf(map: AnchorMap, { spot, measurements }: Sighting): Miss[] {
  const links = expectedLinks(map, spot, measurements);
  const zeroNs = median(measurements.flatMap(({ toaNs }) => toaNs ?? []));
  const arrivalM = ({ toaNs = NaN }: Measurement): number => (toaNs - zeroNs) * LIGHT_M_PER_NS;
  // An anchor with both gives the sending time, which turns every arrival time into a range.
  const sendingsM = measurements.map((each) => arrivalM(each) - (each.rangeM ?? NaN));
  const knownM = sendingsM.filter(Number.isFinite);
  const sentM = knownM.length > 0 ? median(knownM) : NaN;
  const heightM = (spot.z ?? map.watchHeightM) + elevationM(map, spot.floor);
  return map.anchors.flatMap((anchor, index): Miss[] => {
    const measurement = measurements.find((each) => each.anchor === anchor.id);
    const link = links[index];
    if (!measurement || !link) return [];
    const [dx, dy] = [spot.x - anchor.x, spot.y - anchor.y];
    const slantM = Math.hypot(dx, dy, heightM - anchor.z - elevationM(map, anchor.floor)) || 1e-3;
    const [cos, sin] = [Math.cos(anchor.yawRad ?? 0), Math.sin(anchor.yawRad ?? 0)];
    const expectedM = link.rangeM + anchor.rangeOffsetM;
    const rangeM = measurement.rangeM ?? arrivalM(measurement) - sentM;
    return [
      {
        anchor: anchor.id,
        link,
        rangeErrorM: unlessAbsurd(rangeM - expectedM),
        arrivalErrorM: Number.isNaN(rangeM) ? unlessAbsurd(arrivalM(measurement) - expectedM) : NaN,
        phaseErrorRad: wrapped(phaseOf(measurement, anchor) - (link.phase?.rad ?? 0)),
        excessM: link.rangeM - slantM,
        ahead: (dx * cos + dy * sin) / slantM,
        left: (dy * cos - dx * sin) / slantM,
      },
    ];
  });
}

export function placesOf(map: AnchorMap, sightings: readonly Sighting[]): Place[] {
  const places: { spot: PlanSpot; rounds: Sighting[] }[] = [];
  for (const sighting of sightings) {
    const { x, y, floor } = sighting.spot;
    const place = places.find(
      ({ spot }) =>
        floorId(map, spot.floor) === floorId(map, floor) &&
        Math.hypot(spot.x - x, spot.y - y) < SAME_PLACE_M,
    );
    if (place) place.rounds.push(sighting);
    else places.push({ spot: sighting.spot, rounds: [sighting] });
  }
  return places.map(({ rounds }) => {
    const stride = Math.ceil(rounds.length / ROUNDS_PER_PLACE);
    return rounds.filter((_, index) => index % stride === 0).map((round) => missesOf(map, round));
  });
}

/** One anchor's share of some rounds, where it has the value asked for. */
export function missesWith(
  place: Place,
  anchor: string,
  value: 'rangeErrorM' | 'arrivalErrorM' | 'phaseErrorRad',
): Miss[] {
  return place.flat().filter((miss) => miss.anchor === anchor && Number.isFinite(miss[value]));
}
