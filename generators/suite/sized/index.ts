import { type Check, checkOf } from '../../checks.ts';
import type { Shape } from '../../shapes.ts';
import type { Entry } from '../entry.ts';
import { stage } from '../starts.ts';
import { countDrills } from './counts.ts';
import { type Drill, keysOf } from './drill.ts';
import { familyDrills } from './family.ts';
import { historyDrills } from './histories.ts';
import { sizeDrills } from './sizes.ts';

export const drills: readonly Drill[] = [...sizeDrills, ...historyDrills, ...countDrills, ...familyDrills];

export function drillEntry({ about, type = 'dict', write }: Drill, shape: Shape, size: number): Entry {
  return {
    check: checkOf(type, about) as Check,
    literals: [shape(1)],
    write(profile) {
      const writer = stage(profile, type, { size: 0, ingredients: { shape } });
      writer.size = size;
      writer.emit(['assign', 'n', size]);
      write(writer, keysOf(shape));
      return writer;
    },
  };
}

/** Those that show most about how keys are found: storing, removing, and both by turns. */
export const tableDrills: readonly Drill[] = [...sizeDrills.slice(0, 2), ...historyDrills.slice(0, 1)];
