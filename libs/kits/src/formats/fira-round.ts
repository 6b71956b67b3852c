import { note, type Reading } from '../reading.js';
import { leftward, RAD_PER_DEG, ranges, within } from '../values.js';

/** What the board on the cable is. Its peers are the other thing. */
export type BoardRole = 'anchor' | 'watch';

/** A successful exchange with one peer. An angle that means nothing is left out. */
export interface FiraResult {
  readonly peer: string;
  readonly rangeCm: number;
  readonly localAoaDeg?: unknown;
  readonly localPdoaDeg?: unknown;
  readonly remoteAoaDeg?: unknown;
  readonly rxPowerDbm?: number;
}

export const ROUND_FAILED = note('a ranging round failed');

/** Only the angle measured at the anchor's end is of use: nobody knows where a wrist points. */
export function firaRound(
  role: BoardRole,
  counter: number | undefined,
  results: readonly FiraResult[],
): Reading[] {
  const bearing = (degrees: unknown): number | undefined => leftward(within(degrees, -90, 90));
  if (role === 'watch') {
    const links = results.map(({ peer, rangeCm, remoteAoaDeg, rxPowerDbm }) => ({
      anchor: peer,
      rangeM: rangeCm / 100,
      aoaDeg: bearing(remoteAoaDeg),
      rxPowerDbm,
    }));
    return ranges({ counter }, links);
  }
  return results.flatMap(({ peer, rangeCm, localAoaDeg, localPdoaDeg, rxPowerDbm }) => {
    // The bearing comes from the kit's table for its own antenna, which beats the bare formula.
    const aoaDeg = bearing(localAoaDeg);
    const phaseDeg = aoaDeg === undefined ? within(localPdoaDeg, -180, 180) : undefined;
    const pdoaRad = leftward(phaseDeg, RAD_PER_DEG);
    return ranges({ tag: peer, counter }, [{ rangeM: rangeCm / 100, aoaDeg, pdoaRad, rxPowerDbm }]);
  });
}
