import fc from 'fast-check';
import { selectFeatures } from '../program/features.ts';
import { withoutOrphans } from '../program/scope.ts';
import type { Expr, Program } from '../program/types.ts';
import { isLiteral } from '../program/values.ts';
import { keyFamilies, unhashables, valueFamilies } from './pools.ts';
import { createProfile, type Profile } from './profile.ts';
import { generateProgram } from './swarm.ts';
import { atoms, holding, keysFrom } from './values/open.ts';

export interface ProgramOptions {
  only?: readonly string[];
  skip?: readonly string[];
  /** About the greatest number of steps. 40 by default. */
  length?: number;
}

class ProgramArbitrary extends fc.Arbitrary<Program> {
  constructor(private readonly profile: Profile) {
    super();
  }

  generate(random: fc.Random): fc.Value<Program> {
    return new fc.Value(generateProgram(this.profile, random.nextInt(0, 2 ** 31 - 1), 0).program, undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Program {
    return Array.isArray(value);
  }

  shrink(program: Program): fc.Stream<fc.Value<Program>> {
    const shorter = program.map((_, index) => withoutOrphans(program.toSpliced(index, 1)));
    return fc.Stream.of(...shorter.map((steps) => new fc.Value(steps, undefined)));
  }
}

/** Valid programs, as `check` generates them. They shrink by losing steps. */
export const programs = ({ only, skip, length }: ProgramOptions = {}): fc.Arbitrary<Program> =>
  new ProgramArbitrary(createProfile({ features: selectFeatures(only, skip), length }));

/** Literals that can be keys. */
export const keys = (): fc.Arbitrary<Expr> =>
  keysFrom(fc.oneof(fc.constantFrom(...Object.values(keyFamilies).flat().filter(isLiteral)), atoms));

/** Literals of any built-in kind, unhashable ones too. */
export const values = (): fc.Arbitrary<Expr> =>
  fc.letrec<{ value: Expr }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      keys(),
      fc.constantFrom(...Object.values(valueFamilies).flat(), ...unhashables),
      holding('list', tie('value')),
      fc.tuple(keys(), tie('value')).map((entry): Expr => ['dict', ...entry]),
    ),
  })).value;
