import { type Check, checkOf } from '../checks.ts';
import type { Move } from '../moves/move.ts';
import { overrideUses } from '../moves/subclassing.ts';
import { plainKeys } from '../pools.ts';
import { stage } from '../starts.ts';
import type { Entry } from './entry.ts';

/** Every operation on every subclass that overrides a method, with a key that it has and one that it lacks. */
export const everyOverrideUse = (): Entry[] =>
  overrideUses().flatMap(({ name, make, takesKey }) => {
    const check = checkOf('dict', name) as Check & { move: Move };
    return (takesKey ? [plainKeys[0], plainKeys[2]] : [plainKeys[0]]).map((key) => ({
      check,
      write(profile) {
        const writer = stage(profile, 'dict', { size: 2 });
        Object.assign(writer.ingredients, { hotKeys: [key], coldKeys: [key] });
        writer.play({ ...check.move, make });
        return writer;
      },
    }));
  });
