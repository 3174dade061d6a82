import type { MappingTypeName } from '../../program/class-operations.ts';
import { checkOf } from '../checks.ts';
import { overrideUses } from '../moves/subclassing.ts';
import { plainKeys } from '../pools.ts';
import type { MoveCheck } from './groups.ts';
import { stage } from './starts.ts';
import { named, type Test } from './test.ts';

/** Every operation on every subclass of `base` that overrides a method, with a key that it has and one that it lacks. */
export const everyOverrideUse = (base: MappingTypeName): Test[] =>
  overrideUses(base).flatMap(({ name, operation, make, takesKey }) => {
    const check = checkOf('dict', name) as MoveCheck;
    return (takesKey ? [plainKeys[0], plainKeys[2]] : [plainKeys[0]]).map((key, isMissing) =>
      named([isMissing ? `${operation}-missing-key` : operation], {
        check,
        write(profile) {
          const writer = stage(profile, 'dict', { size: 2 });
          Object.assign(writer.ingredients, { hotKeys: [key], coldKeys: [key] });
          writer.play({ ...check.move, make });
          return writer;
        },
      }),
    );
  });
