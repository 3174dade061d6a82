import { scaffolding } from '../../generators/moves/core.ts';
import type { Move } from '../../generators/moves/move.ts';
import { everyLiteral, keyShapes, userKeyFamilies } from '../../generators/pools.ts';
import { createProfile, featureOfMove, type Profile, selectedMoves } from '../../generators/profile.ts';
import { plainStarts, stage } from '../../generators/starts.ts';
import { play } from '../../generators/swarm.ts';
import { InputError } from '../../program/errors.ts';
import { type DictType, type Feature, featureNames } from '../../program/features.ts';
import { printExpression } from '../../program/print-expression.ts';
import { describeObservation, exceptionOf, marks } from '../../program/trace.ts';
import type { Expr, Program } from '../../program/types.ts';
import { kindOf } from '../../program/values.ts';
import { some } from '../../program/walk.ts';
import type { FeatureResult, NotTested } from '../../reports/report.ts';
import type { Comparison } from '../compare/comparer.ts';
import type { RunningTarget } from '../compare/running-target.ts';

export interface Capabilities {
  profile: Profile;
  /** The same for two targets that get the same programs. */
  signature: string;
  notTested: NotTested[];
  features: Partial<Record<Feature, Omit<FeatureResult, 'steps'>>>;
}

/** Gives nothing for a program that is known to kill the target. */
export type Probe = (programs: readonly Program[]) => Promise<(Comparison | undefined)[]>;

type Lack = Pick<NotTested, 'lacking' | 'reason'>;

/** How an interpreter says that it has no such thing. */
const ABSENT = /^(NameError|AttributeError|ImportError|ModuleNotFoundError|NotImplementedError|SyntaxError)$/;
const ATTEMPTS = [0, 1, 2];

function lackIn(comparison: Comparison | undefined, driver: RunningTarget['driver']): Lack | undefined {
  if (!comparison) return undefined;
  const tooNew = [comparison.ended ?? '', ...comparison.expected]
    .map((text) => /^\??version: (.*)/.exec(text))
    .find(Boolean);
  if (tooNew) return { lacking: 'oracle', reason: tooNew[1] };
  for (const [index, seen] of comparison.actual.entries()) {
    if (seen[0] === marks.unsupported) return { lacking: 'target', reason: seen.slice(1) };
    const raised = exceptionOf(seen) ?? '';
    if (driver === 'source' && ABSENT.test(raised) && raised !== exceptionOf(comparison.expected[index])) {
      return { lacking: 'target', reason: raised };
    }
    // It ran and went wrong, which is for the search to report; what follows is only a consequence.
    if (comparison.verdicts[index] === 'different') return undefined;
  }
  return undefined;
}

async function probeLiterals(probe: Probe, driver: RunningTarget['driver']): Promise<Map<string, Lack | undefined>> {
  const literals = new Map(
    [...everyLiteral(), ...keyShapes.map((shape) => shape(1))].map((one) => [JSON.stringify(one), one]),
  );
  const comparisons = await probe([...literals.values()].map((literal) => [literal]));
  const lacks = new Map<string, Lack | undefined>();
  for (const [index, [spelling, literal]] of [...literals].entries()) {
    const comparison = comparisons[index];
    const lack = lackIn(comparison, driver);
    const holdsDict = some(literal, (expr) => kindOf(expr) === 'dict');
    if (lack || comparison?.ended !== undefined) {
      lacks.set(spelling, lack);
    } else if (comparison?.verdicts[0] === 'different' && !holdsDict) {
      const reason = `comes back as ${describeObservation(comparison.actual[0])}`;
      if (driver === 'library') {
        throw new InputError(
          `The adapter is broken: ${printExpression(literal)} does not survive the round trip: it ${reason}. If the target cannot hold this value, call unsupported() in \`make\`.`,
        );
      }
      lacks.set(spelling, { lacking: 'target', reason: 'the interpreter does not reproduce it' });
    }
  }
  return lacks;
}

function sample(type: DictType, move: Move, attempt: number): Program {
  const builder = stage(type, plainStarts[2], attempt);
  play(builder, move);
  return builder.program;
}

/** A move is lacking when none of a few plain examples of it can be run. */
async function probeMoves(
  probe: Probe,
  driver: RunningTarget['driver'],
  pairs: [DictType, Move][],
): Promise<Map<string, Lack>> {
  const lacks = new Map<string, Lack>();
  const types = [...new Set(pairs.map(([type]) => type))];
  const typeLacks = new Map<DictType, Lack | undefined>();
  for (const type of types) {
    const comparisons = await probe(ATTEMPTS.map((attempt) => stage(type, plainStarts[0], attempt).program));
    typeLacks.set(
      type,
      comparisons.every((comparison) => lackIn(comparison, driver)) ? lackIn(comparisons[0], driver) : undefined,
    );
  }
  let open = pairs.filter(([type, move]) => {
    const lack = typeLacks.get(type);
    if (lack) lacks.set(`${type} ${move.name}`, lack);
    return !lack;
  });
  for (const attempt of ATTEMPTS) {
    const comparisons = await probe(open.map(([type, move]) => sample(type, move, attempt)));
    open = open.filter(([type, move], index) => {
      const lack = lackIn(comparisons[index], driver);
      if (lack) lacks.set(`${type} ${move.name}`, lack);
      else lacks.delete(`${type} ${move.name}`);
      return lack;
    });
  }
  return lacks;
}

/** Finds out what the target and the oracle have by trying it, so that no adapter has to declare anything. */
export async function probeCapabilities(
  probe: Probe,
  driver: RunningTarget['driver'],
  selected: readonly Feature[],
): Promise<Capabilities> {
  const literalLacks = await probeLiterals(probe, driver);
  const pairs = selectedMoves([...selected]);
  // The views that other moves use are probed even when that feature is not selected.
  const viewMoves = selectedMoves(['views']).filter(
    ([, move]) => /^list\(d\.(keys|values)/.test(move.name) && !selected.includes('views'),
  );
  const moveLacks = await probeMoves(probe, driver, [...pairs, ...viewMoves]);
  const hasLiteral = (literal: Expr): boolean => !literalLacks.has(JSON.stringify(literal));
  const hasMove = (type: DictType, move: Move): boolean => !moveLacks.has(`${type} ${move.name}`);

  const features: Capabilities['features'] = {};
  const notTested: NotTested[] = [];
  for (const feature of featureNames.filter((name) => selected.includes(name))) {
    const own = pairs.filter(([type, move]) => featureOfMove(type, move) === feature);
    const checks =
      feature === 'user-keys'
        ? Object.values(userKeyFamilies).map(
            (family) => hasLiteral(family[0]) && scaffolding.some((move) => hasMove('dict', move)),
          )
        : own.map(([type, move]) => hasMove(type, move));
    features[feature] = { checks: checks.length, supported: checks.filter(Boolean).length };
    for (const [type, move] of own) {
      const lack = moveLacks.get(`${type} ${move.name}`);
      if (lack) notTested.push({ feature, what: move.name, ...lack });
    }
  }
  for (const [spelling, lack] of literalLacks) {
    const literal = JSON.parse(spelling);
    const feature = kindOf(literal) === 'object' ? 'user-keys' : 'core';
    if (lack && selected.includes(feature))
      notTested.push({ feature, what: printExpression(literal).slice(0, 60), ...lack });
  }
  return {
    profile: createProfile({ features: selected, hasMove, hasLiteral, length: driver === 'source' ? 24 : 40 }),
    signature: JSON.stringify([driver === 'source', [...literalLacks.keys()], [...moveLacks.keys()]]),
    notTested,
    features,
  };
}
