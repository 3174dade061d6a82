import { setFlagsFromString } from 'node:v8';

/** For a process that does nothing but supervise. The library leaves its host's engine alone. */
export function tuneEngine(): void {
  // Little stays alive from batch to batch, yet V8 would let the heap grow to several times that before collecting.
  setFlagsFromString('--heap-growing-percent=20');
}
