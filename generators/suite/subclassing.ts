import type { MappingTypeName } from '../../program/class-operations.ts';
import { operationOn } from '../operations.ts';
import { plainKeys } from '../pools.ts';
import { overrideUses } from '../templates/subclassing.ts';
import type { TemplateOperation } from './groups.ts';
import { setUp } from './states.ts';
import { named, type Test } from './test.ts';

/** Every operation on every subclass of `base` that overrides a method, with a key that it has and one that it lacks. */
export const everyOverrideUse = (base: MappingTypeName): Test[] =>
  overrideUses(base).flatMap(({ name, operation: slug, make, takesKey }) => {
    const operation = operationOn('dict', name) as TemplateOperation;
    return (takesKey ? [plainKeys[0], plainKeys[2]] : [plainKeys[0]]).map((key, isMissing) =>
      named([isMissing ? `${slug}-missing-key` : slug], {
        operation,
        write(profile) {
          const writer = setUp(profile, 'dict', { size: 2 });
          Object.assign(writer.inputs, { hotKeys: [key], coldKeys: [key] });
          writer.play({ ...operation.template, make });
          return writer;
        },
      }),
    );
  });
