import type { Entry } from '../../generators/suite/entry.ts';
import type { Written } from '../../generators/writer.ts';

/** A program on its way to be run. */
export interface Planned {
  written: Written;
  /** False for one that another shard counts, or that goes beyond the run's own programs. */
  isCounted: boolean;
  entry?: Entry;
  /** Its number in the fixed suite. */
  place?: number;
  /** Its result has a say in what random programs leave out. */
  steers?: boolean;
  /** An interpreter compiles it, and is not fed it as data. */
  asSource?: boolean;
}
