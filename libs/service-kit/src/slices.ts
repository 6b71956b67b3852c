import { setImmediate as nextTurn } from 'node:timers/promises';

/** Work on every home at once would hold an SOS up. This lets other work in between slices. */
export async function inSlices<T>(
  items: readonly T[],
  size: number,
  work: (slice: T[]) => Promise<void>,
): Promise<void> {
  for (let start = 0; start < items.length; start += size) {
    if (start > 0) await nextTurn();
    await work(items.slice(start, start + size));
  }
}
