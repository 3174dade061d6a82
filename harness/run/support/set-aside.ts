/** The tests and the operations that `byDesign` takes out of a run. */
import { type Operation, operationOn } from '../../../generators/operations.ts';
import { STORE } from '../../../generators/suite/core.ts';
import { allTests } from '../../../generators/suite/index.ts';
import { testsMatching } from '../../../generators/suite/selection.ts';
import type { NamedTest } from '../../../generators/suite/test.ts';
import { InputError } from '../../../program/errors.ts';
import { keyKinds } from '../../../program/key-kinds.ts';
import type { Expr } from '../../../program/types.ts';
import { holdsUserObject } from '../../../program/walk.ts';
import type { ByDesign } from '../../../targets/adapter/target.ts';
import { isGlob, isKeyKind } from '../../compare/leniency/by-design.ts';

function testsOf(glob: string): NamedTest[] {
  try {
    return testsMatching(glob);
  } catch {
    throw new InputError(
      `byDesign has '${glob}', which is no kind of key, no rule and no glob of tests. \`dictconform features\` lists the names.`,
    );
  }
}

export class SetAside {
  readonly #tests: ReadonlySet<NamedTest>;
  readonly #keyKinds: string[];
  readonly #operations: Set<Operation>;

  constructor(readonly entries: ByDesign) {
    const names = Object.keys(entries);
    this.#keyKinds = names.filter(isKeyKind);
    this.#tests = new Set(names.filter(isGlob).flatMap(testsOf));
    this.#operations = new Set([...this.#tests].map(({ operation }) => operation));
    if (this.#tests.size > 0)
      for (const test of allTests()) if (!this.#tests.has(test)) this.#operations.delete(test.operation);
  }

  hasKey = (key: Expr): boolean => this.#keyKinds.some((kind) => keyKinds[kind].has(key));

  /** An operation all of whose tests are set aside is used nowhere else either. */
  hasOperation = (operation: Operation & { keys?: readonly Expr[] }): boolean =>
    this.#operations.has(operation) || operation.keys?.filter(holdsUserObject).every(this.hasKey) === true;

  hasTest = (test: NamedTest): boolean => this.#tests.has(test) || this.hasOperation(test.operation);
}

const MOST_OPERATIONS = 4;

/** One glob for these failing tests, if there is a short one: their operations, or else their feature. */
export function globsFor(tests: readonly NamedTest[]): string[] {
  // These try one operation each, so it is their own that fails.
  const plain = tests.filter(({ proves }) => proves !== undefined);
  const telling = plain.length > 0 ? plain : tests;
  // Nothing can be tested without storing.
  if (telling.some(({ operation }) => operation === operationOn('dict', STORE))) return [];
  const starts = (length: number): string[] => [
    ...new Set(telling.map(({ name }) => name.split('/', length).join('/'))),
  ];
  const operations = starts(2).sort();
  if (operations.length > MOST_OPERATIONS) return starts(1).length === 1 ? [`${starts(1)}/**`] : [];
  return operations.length > 1 ? [`{${operations}}/**`] : operations.map((operation) => `${operation}/**`);
}
