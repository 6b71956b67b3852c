/** Reasons can name a field of the input, so there is no end to how many there could be. */
const MOST_REASONS = 100;
const OTHER_REASONS = 'messages were dropped for other reasons';
export const TALLY_EVERY_MS = 10 * 60_000;

interface Count {
  readonly isFault: boolean;
  total: number;
  told: number;
}

/** Counts what goes wrong. Each reason is said when it first occurs, and then only as a total. */
export class Tally {
  private readonly counts = new Map<string, Count>();

  constructor(readonly say: (line: string) => void) {}

  /** `example` is input, so it is shown short, and with nothing that a terminal would obey. */
  fault(reason: string, example?: string): void {
    const shown = example?.slice(0, 80).replace(/[^ -~]/g, '?');
    this.count(reason, true, shown === undefined ? '' : `, as in: ${shown}`);
  }

  /** Part of normal running, so its total is given only at the end. */
  note(reason: string): void {
    this.count(reason, false, '');
  }

  sayTotals(which: 'faults' | 'all'): void {
    for (const [reason, count] of this.counts) {
      if (count.total === count.told || (which === 'faults' && !count.isFault)) continue;
      count.told = count.total;
      this.say(`${reason} (${count.total} times so far)`);
    }
  }

  private count(reason: string, isFault: boolean, detail: string): void {
    const hasRoom = this.counts.size < MOST_REASONS || this.counts.has(reason);
    const key = hasRoom ? reason : OTHER_REASONS;
    const count = this.counts.get(key);
    if (count) {
      count.total += 1;
      return;
    }
    this.counts.set(key, { isFault: isFault || !hasRoom, total: 1, told: 1 });
    this.say(key + detail);
  }
}
