import { setFlagsFromString } from 'node:v8';

/** For a process that does nothing but supervise. The library leaves its host's engine alone. */
export function tuneEngine(): void {
  // Little stays alive from batch to batch, yet V8 would let the heap grow to several times that before collecting.
  setFlagsFromString('--heap-growing-percent=50');
  // Hundreds of operations each run a little, and inlining the random generator into them all costs more than it saves.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
}
