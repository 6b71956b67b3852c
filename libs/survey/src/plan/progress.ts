export type OnProgress = (done: number, total: number) => void;

/** `items.map(work)`, which reports its progress as the part `from` to `to` of a whole of 1. */
export function mapTelling<T, U>(
  items: readonly T[],
  [from, to]: readonly [number, number],
  onProgress: OnProgress | undefined,
  work: (item: T) => U,
): U[] {
  return items.map((item, index) => {
    onProgress?.(from + ((to - from) * index) / items.length, 1);
    return work(item);
  });
}
