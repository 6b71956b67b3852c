import type { StoredPosition } from '../tracks/packing/stored-position.js';

type Room = Pick<StoredPosition, 'home' | 'room'>;

/** Adds up the time in each room. */
export class RoomTimes {
  private readonly tallies: (Room & { ms: number })[] = [];

  add({ home, room }: Room, ms: number): void {
    if (ms === 0) return;
    const tally = this.tallies.find((one) => one.room === room && one.home === home);
    if (tally) tally.ms += ms;
    else this.tallies.push({ home, room, ms });
  }

  longestFirst(): (Room & { seconds: number })[] {
    return this.tallies
      .toSorted((a, b) => b.ms - a.ms)
      .map(({ home, room, ms }) => ({ home, room, seconds: Math.round(ms / 1000) }));
  }
}
