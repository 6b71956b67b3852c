import type { StoredPosition } from './packing/stored-position.js';
import { toMm } from './track-views.js';

export interface HeatCell {
  readonly home: string;
  readonly floor: string | null;
  readonly x: number;
  readonly y: number;
  readonly seconds: number;
}

interface Tally extends Pick<HeatCell, 'home' | 'floor'> {
  readonly column: number;
  readonly row: number;
  ms: number;
}

/** Adds up time in square cells. */
export class HeatGrid {
  private readonly tallies = new Map<string, Tally>();
  private latest: Tally | undefined;
  private totalMs = 0;

  constructor(private readonly cellM: number) {}

  get observedSeconds(): number {
    return this.totalMs / 1000;
  }

  add({ home, floor, x, y }: StoredPosition, ms: number): void {
    if (ms === 0) return;
    const [column, row] = [Math.floor(x / this.cellM), Math.floor(y / this.cellM)];
    let tally = this.latest;
    if (
      tally?.column !== column ||
      tally.row !== row ||
      tally.home !== home ||
      tally.floor !== floor
    ) {
      const key = `${home}/${floor ?? ''}/${column}/${row}`;
      tally = this.latest = this.tallies.get(key) ?? { home, floor, column, row, ms: 0 };
      this.tallies.set(key, tally);
    }
    tally.ms += ms;
    this.totalMs += ms;
  }

  longest(count: number): HeatCell[] {
    const centreM = (index: number): number => toMm((index + 0.5) * this.cellM);
    return [...this.tallies.values()]
      .sort((a, b) => b.ms - a.ms || a.column - b.column || a.row - b.row)
      .slice(0, count)
      .map(({ home, floor, column, row, ms }) => ({
        home,
        floor,
        x: centreM(column),
        y: centreM(row),
        seconds: ms / 1000,
      }));
  }
}
