import type { Feature } from '../../program/features.ts';
import { type Expr, operationOf } from '../../program/types.ts';
import { some } from '../../program/walk.ts';
import type { Generated } from '../builder.ts';
import { offers, type Profile } from '../profile.ts';
import { type Start, stage } from '../starts.ts';
import { readBack } from '../swarm.ts';

/** A program of the survey, made when it is needed. */
export type Entry = () => Generated;

/** A step, after the name of the move whose support it needs. */
export type Line = readonly [move: string, step: Expr];

export const available = (profile: Profile, lines: readonly Line[]): Line[] =>
  lines.filter(([name]) => offers(profile, 'dict', name));

/** A start, those of `lines` that the target supports, and a reading of the result. */
export function script(profile: Profile, start: Start, lines: readonly Line[]): Entry {
  return () => {
    const moves = profile.moves.get('dict') ?? [];
    const builder = stage('dict', start, 0);
    for (const [name, step] of lines) {
      const feature: Feature | undefined = moves.find((move) => move.name === name)?.feature;
      if (!feature) continue;
      builder.feature = some(step, (expr) => operationOf(expr) === 'object') ? 'user-keys' : feature;
      builder.emit(step);
    }
    readBack(builder, moves);
    return builder;
  };
}

export const product = <Item>(alphabet: readonly Item[], length: number): Item[][] =>
  length === 0 ? [[]] : product(alphabet, length - 1).flatMap((items) => alphabet.map((item) => [...items, item]));
