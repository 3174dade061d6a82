import { stepsFeedingEnd } from '../../program/scope.ts';
import { type Expr, operationOf, type Program } from '../../program/types.ts';
import { isContainer, isLiteral } from '../../program/values.ts';
import { nodesOf, some, visit } from '../../program/walk.ts';
import type { Severity } from '../../reports/report.ts';
import { reaches, severityAtEnd } from '../../reports/severity.ts';
import type { Comparer } from '../compare/comparer.ts';
import { type Fact, isAction, ofKind } from '../compare/facts.ts';
import type { Expectation, Mismatch } from '../compare/mismatch.ts';
import { factsOf } from './literal-facts.ts';

/** The facts that a smallest failing program cannot do without. Any program that has them all may fail as it does. */
export type Cause = readonly Fact[];

interface Known {
  cause: Cause;
  /** Those of its facts that belong to the very step that differs. Without any, it leaves a dict wrong for later steps. */
  inLastStep: Cause;
  /** The operations that a program has to spell out to meet it. */
  names: readonly string[];
  isOfFamily: boolean;
  isFatal: boolean;
  severity: Severity;
  /** The finding that it belongs to. One finding may be known under several causes. */
  id: string;
}

/** The types beside dict that the last step works on, directly or through its registers. */
export const typesAtEnd = ({ program, met }: Expectation): Fact[] => [
  ...new Set(stepsFeedingEnd(program).flatMap((index) => ofKind(met[index] ?? [], 'type'))),
];

/** Nearly every program has these. */
const COMMON = /^(assign|dict|setitem|items|list\(\)|len|for|range|print|\d+|\["str","\w"\])$/;

/** The unusual operations in `steps`, and the unusual literals in `program`. `d.__reversed__()` counts as `reversed`. */
function termsOf(steps: Program, program = steps): string[] {
  const terms = nodesOf(steps).flatMap((node) => {
    if (isLiteral(node)) return [];
    return node[0] === 'invoke' ? String(node[2]).replaceAll('__', '') : node[0];
  });
  const addLiteral = (expr: Expr): void => {
    if (isLiteral(expr) && !isContainer(expr)) terms.push(JSON.stringify(expr));
  };
  for (const step of program) visit(step, addLiteral);
  return [...new Set(terms)].filter((term) => !COMMON.test(term));
}

/** The causes found so far. */
export class KnownCauses {
  readonly #known: Known[] = [];
  /** For each finding that crashes the target, what its smallest program spells out. */
  readonly #spellings = new Map<string, string[]>();
  /** A program that has all of these terms is taken to crash the target, whatever its facts. */
  readonly #suspect: { terms: string[]; id: string }[] = [];

  get fatalCount(): number {
    return this.#known.filter(({ isFatal }) => isFatal).length + this.#suspect.length;
  }

  /** The causes that are nothing but kinds of key or of value. */
  get ofLiterals(): Cause[] {
    return this.#known
      .filter(({ cause }) => !cause.some((fact) => isAction(fact) || fact.kind === 'type'))
      .map(({ cause }) => cause.filter(({ kind }) => kind === 'key' || kind === 'value'))
      .filter((cause) => cause.length > 0);
  }

  add(cause: Cause, mismatch: Mismatch, id: string): void {
    const { program, met, isFatal } = mismatch;
    const earlier = met.slice(0, -1).flat();
    const inLastStep = cause.filter((fact) => isAction(fact) && !earlier.includes(fact));
    const spelled = nodesOf(program).map(([name]) => name);
    const names = ofKind(cause, 'operation').flatMap(({ name }) => (spelled.includes(name) ? name : []));
    const isOfFamily = ofKind(cause, 'type').length > 0;
    if (isFatal && !this.#spellings.has(id)) this.#spellings.set(id, termsOf(program.slice(-1), program));
    this.#known.push({ cause, inLastStep, names, isOfFamily, isFatal, severity: severityAtEnd(mismatch), id });
  }

  /** Shrinking may bring in facts that the first program lacks, which would then crash the target all over again. */
  addCrash(mismatch: Mismatch, id: string): void {
    if (this.matches(mismatch).length === 0) this.add(factsOf(mismatch.program, mismatch.met).flat(), mismatch, id);
  }

  /** The finding that a crash has unusual terms in common with, if any. */
  relativeOf({ program }: Mismatch): { terms: string[]; id: string } | undefined {
    const own = termsOf(program);
    return [...this.#spellings]
      .map(([id, terms]) => ({ id, terms: terms.filter((term) => own.includes(term)) }))
      .find(({ terms }) => terms.length > 0);
  }

  /** A fault that crashes the target in two forms tends to have dozens, each of which would cost timeouts. */
  skipAll(relative: { terms: string[]; id: string }): void {
    this.#suspect.push(relative);
  }

  #suspectedBy(program: Program): string | undefined {
    const own = this.#suspect.length > 0 ? termsOf(program) : [];
    return this.#suspect.find(({ terms }) => terms.every((term) => own.includes(term)))?.id;
  }

  #met(expectation: Expectation, keep: (known: Known) => boolean): Known[] {
    const candidates = this.#known.filter(keep);
    if (candidates.length === 0) return [];
    const present = new Set(factsOf(expectation.program, expectation.met).flat());
    const met = candidates.filter(({ cause }) => cause.every((fact) => present.has(fact)));
    // What was found in dict is not assumed for any other type.
    const isOnFamily = met.length > 0 && typesAtEnd(expectation).length > 0;
    return isOnFamily ? met.filter(({ isOfFamily }) => isOfFamily) : met;
  }

  /** The findings that would explain a mismatch, the oldest first. None explains a worse harm than it has shown. */
  matches(mismatch: Mismatch): string[] {
    const last = mismatch.met.at(-1) ?? [];
    const own = severityAtEnd(mismatch);
    const fits = ({ isFatal, inLastStep, severity }: Known): boolean =>
      isFatal === mismatch.isFatal &&
      (isFatal || (reaches(severity, own) && inLastStep.every((fact) => last.includes(fact))));
    const suspected = mismatch.isFatal ? this.#suspectedBy(mismatch.program) : undefined;
    return [...this.#met(mismatch, fits).map(({ id }) => id), ...(suspected ? [suspected] : [])];
  }

  /** For each program, the known hang or crash that it would meet. Computing facts is slow, so programs that cannot match are skipped. */
  async findKnownCrashes(comparer: Comparer, programs: readonly Program[]): Promise<(string | undefined)[]> {
    const fatal = this.#known.filter(({ isFatal }) => isFatal);
    if (fatal.length === 0) return programs.map(() => undefined);
    const isSuspect = (program: Program): boolean =>
      fatal.some(({ names }) =>
        names.every((name) => program.some((step) => some(step, (expr) => operationOf(expr) === name))),
      );
    const suspects = await comparer.withFacts(
      programs.filter(isSuspect).map((program) => ({ program, expected: [], met: [] })),
    );
    const crashIds = new Map(suspects.map((one) => [one.program, this.#met(one, ({ isFatal }) => isFatal)[0]?.id]));
    return programs.map((program) => crashIds.get(program) ?? this.#suspectedBy(program));
  }
}
