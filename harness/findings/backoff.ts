import { operationOf } from '../../program/types.ts';
import type { Failure } from '../compare/failure.ts';
import { typesAtEnd } from './known-causes.ts';

const sortOf = (failure: Failure): string =>
  [
    failure.manner,
    operationOf(failure.program.at(-1)),
    ...typesAtEnd(failure).map(({ text }) => text),
    ...(failure.met.at(-1) ?? []).flatMap((trait) => (trait.kind === 'operation' ? trait.name : [])),
  ].join(' ');

/** One fault can fail thousands of programs. While a sort of failure leads to nothing new, ever fewer of it are shrunk. */
export class Backoff {
  readonly #sorts = new Map<string, { inVain: number; toSkip: number }>();

  /** `patience` is how many failures of one sort are looked into in vain before some are passed over. */
  constructor(private readonly patience: number) {}

  skips(failure: Failure): boolean {
    const sort = this.#sorts.get(sortOf(failure));
    return sort !== undefined && sort.toSkip-- > 0;
  }

  note(failure: Failure, wasNew: boolean): void {
    const inVain = wasNew ? 0 : (this.#sorts.get(sortOf(failure))?.inVain ?? 0) + 1;
    const { patience } = this;
    this.#sorts.set(sortOf(failure), { inVain, toSkip: inVain < patience ? 0 : 2 ** (inVain - patience + 1) });
  }
}
