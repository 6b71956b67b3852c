import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/** How far a heap may outgrow what is in use. Each full collection visits every home's state. */
export const HEAP_GROWTH_PERCENT = { allInOne: 60, service: 120 } as const;

/** For a server that holds thousands of homes. V8 reads these as it goes, so they can be set late. */
export function tuneHeap(growthPercent: number): void {
  // With memory to spare, it would let the heap grow to four times what is in use.
  setFlagsFromString(`--heap-growing-percent=${growthPercent}`);
  // Four marking threads would crowd out the main one on a small machine.
  setFlagsFromString(
    `--concurrent-marking-max-worker-num=${Math.ceil(availableParallelism() / 4)}`,
  );
  // With no core to spare, its helpers only take turns with the work that it has stopped.
  if (availableParallelism() <= 2) setFlagsFromString('--no-parallel-scavenge');
  // After one slow batch it would take reports for long-lived, and put all of them in the old heap.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
