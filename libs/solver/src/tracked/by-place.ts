export const SAME_PLACE_M = 0.5;
const PLACES_KEPT = 24;
/** A row is x, y, z and these two. */
const [RESIDUAL, SIGMAS, ROW] = [3, 4, 5];

export interface Place {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** The latest residual at each of the most recent places. */
export class ByPlace {
  /** Oldest first. Flat and of a fixed size, since a process holds many and every round scans one. */
  private readonly rows = new Float32Array(ROW * PLACES_KEPT);
  private end = 0;

  get residuals(): number[] {
    return this.column(RESIDUAL);
  }

  get sigmas(): number[] {
    return this.column(SIGMAS);
  }

  note({ x, y, z }: Place, residual: number, sigmas = NaN): void {
    const { rows, end } = this;
    let gone = 0;
    for (; gone < end; gone += ROW) {
      const dx = (rows[gone] ?? 0) - x;
      const dy = (rows[gone + 1] ?? 0) - y;
      // Heights are weighed lightly: they are there to tell floors apart.
      const dz = ((rows[gone + 2] ?? 0) - z) / 4;
      if (dx * dx + dy * dy + dz * dz < SAME_PLACE_M ** 2) break;
    }
    let at = gone === rows.length ? 0 : gone;
    for (; at < end - ROW; at++) rows[at] = rows[at + ROW] ?? 0;
    rows[at] = x;
    rows[at + 1] = y;
    rows[at + 2] = z;
    rows[at + RESIDUAL] = residual;
    rows[at + SIGMAS] = sigmas;
    this.end = at + ROW;
  }

  private column(offset: number): number[] {
    const values: number[] = [];
    for (let at = offset; at < this.end; at += ROW) values.push(this.rows[at] ?? 0);
    return values;
  }
}
