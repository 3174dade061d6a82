import { operationOf } from '../../program/types.ts';
import type { Mismatch } from '../compare/mismatch.ts';
import { typesAtEnd } from './known-causes.ts';

const sortOf = (mismatch: Mismatch): string =>
  [
    mismatch.mismatchKind,
    operationOf(mismatch.program.at(-1)),
    ...typesAtEnd(mismatch).map(({ text }) => text),
    ...(mismatch.met.at(-1) ?? []).flatMap((fact) => (fact.kind === 'operation' ? fact.name : [])),
  ].join(' ');

/** One fault can fail thousands of programs. While a sort of mismatch leads to nothing new, ever fewer of it are shrunk. */
export class Backoff {
  readonly #sorts = new Map<string, { inVain: number; toSkip: number }>();

  /** `fruitlessLooks` is how many mismatches of one sort are looked into in vain before some are passed over. */
  constructor(private readonly fruitlessLooks: number) {}

  skips(mismatch: Mismatch): boolean {
    const sort = this.#sorts.get(sortOf(mismatch));
    return sort !== undefined && sort.toSkip-- > 0;
  }

  note(mismatch: Mismatch, wasNew: boolean): void {
    const inVain = wasNew ? 0 : (this.#sorts.get(sortOf(mismatch))?.inVain ?? 0) + 1;
    const { fruitlessLooks } = this;
    this.#sorts.set(sortOf(mismatch), {
      inVain,
      toSkip: inVain < fruitlessLooks ? 0 : 2 ** (inVain - fruitlessLooks + 1),
    });
  }
}
