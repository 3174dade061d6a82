import fc from 'fast-check';
import { selectFeatures } from '../program/features.ts';
import { withoutOrphans } from '../program/scope.ts';
import type { Expr, Program } from '../program/types.ts';
import { isLiteral } from '../program/values.ts';
import { keyFamilies, unhashables, valueFamilies } from './pools.ts';
import { createProfile, type Profile } from './profile.ts';
import { Random } from './random.ts';
import { Novelty } from './search/novelty.ts';
import { writeProgram } from './search/program.ts';
import { thresholdsOf } from './search/scale.ts';
import { atoms, holding, keysFrom } from './values/open.ts';

export interface ProgramOptions {
  only?: readonly string[];
  skip?: readonly string[];
  /** About the greatest number of steps. 40 by default. */
  length?: number;
}

/** Larger dicts would make a hundred runs of a property slow. */
const SIZES = [8, 8, 8, 32, 32, 128];

class ProgramArbitrary extends fc.Arbitrary<Program> {
  constructor(
    private readonly profile: Profile,
    private readonly length: number,
  ) {
    super();
  }

  generate(random: fc.Random): fc.Value<Program> {
    const { profile, length } = this;
    const own = new Random(random.nextInt(0, 2 ** 31 - 1), 0);
    // A value of fast-check's depends on its seed alone, so nothing is carried from one program to the next.
    const context = { profile, thresholds: thresholdsOf(profile.hints), novelty: new Novelty() };
    return new fc.Value(writeProgram(own, context, { most: own.pick(SIZES), length }).program, undefined);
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
export const programs = ({ only, skip, length = 40 }: ProgramOptions = {}): fc.Arbitrary<Program> =>
  new ProgramArbitrary(createProfile({ features: selectFeatures(only, skip) }), length);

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
