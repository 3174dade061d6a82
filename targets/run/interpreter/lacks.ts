import { printPrelude } from '../../../program/print-prelude.ts';
import { indent } from '../../../program/print-statement.ts';
import type { Expr } from '../../../program/types.ts';
import type { SourceTarget } from '../../adapter/target.ts';
import { isRefusal } from './absence.ts';
import { attempt, type Failure, prints } from './attempt.ts';
import { constructsOf, nameOfConstruct, nameOfStep } from './constructs.ts';
import { isImport, partsOf } from './definitions.ts';
import { recording } from './recorder.ts';

/** Keeps memory flat when a run has ever new classes or literals. */
const MOST_ANSWERS = 5000;

/** An interpreter that ignores imports leaves the name unbound, or binds None or a plain dict, or dict itself. */
const importProbe = (line: string, name: string): string => `${line}
_0names = [type(${name}).__name__]
if _0names[0] in ['NoneType', 'dict']:
    _0names = ['dict']
else:
    try:
        _0names = [type(${name}()).__name__]
    except Exception as e:
        pass
if _0names[0] != 'dict':
    print('ok')`;

/** Finds out which imports, definitions and syntax an interpreter lacks, and remembers. */
export class Lacks {
  readonly #answers = new Map<string, string | undefined>();
  readonly #refused = new Set<string>();

  constructor(private readonly target: SourceTarget) {}

  async #once(question: string, ask: () => Promise<string | undefined>): Promise<string | undefined> {
    if (this.#answers.size > MOST_ANSWERS) this.#answers.clear();
    if (!this.#answers.has(question)) this.#answers.set(question, await ask());
    return this.#answers.get(question);
  }

  async #failureOf(lines: readonly string[]): Promise<Failure | undefined> {
    const result = await attempt(this.target, [...lines, "print('ok')"].join('\n'));
    if ('failure' in result) return result.failure;
    const text = result.output.trim().split('\n').at(-1)?.trim() ?? '';
    return text === 'ok' ? undefined : { name: /^\w*/.exec(text)?.[0] ?? '', text, isNative: false };
  }

  async #refuses(lines: readonly string[]): Promise<boolean> {
    const failure = await this.#failureOf(lines);
    return failure !== undefined && isRefusal(failure, await this.#failureOf(['x = = 1']));
  }

  /** The loop gives `break` a place, as the function does `return`. */
  #refusesToCompile(lines: readonly string[]): Promise<boolean> {
    return this.#refuses(['def _0never():', '    for _0x in []:', ...indent(indent(lines))]);
  }

  /** What is lacking of these imports and classes. */
  async ofPrelude(prelude: readonly string[]): Promise<string | undefined> {
    return this.#once(prelude.join('\n'), async () => {
      for (const line of prelude.filter(isImport)) {
        const probe = importProbe(line, line.split(' ').at(-1) as string);
        const lack = await this.#once(probe, async () => ((await prints(this.target, probe, 'ok')) ? undefined : line));
        if (lack) return lack;
      }
      const definition = prelude.find((line) => !isImport(line));
      if (!definition || !(await this.#refuses(prelude))) return undefined;
      const lacksClasses = definition.startsWith('class ') && (await this.#refuses(['class _0C:', '    pass']));
      return lacksClasses ? 'class' : nameOfConstruct([definition]);
    });
  }

  /** What a step is known to lack before it is run. */
  async ofStep(step: Expr): Promise<string | undefined> {
    for (const part of partsOf(printPrelude([step], true, recording))) {
      const lack = await this.ofPrelude(part);
      if (lack) return lack;
    }
    if (this.#refused.size === 0) return undefined;
    const refused = constructsOf(step).find((lines) => this.#refused.has(lines.join('\n')));
    return refused && nameOfConstruct(refused);
  }

  /** The syntax for which the compiler turns down a step, whose `lines` are given, if it does. */
  async ofSyntax(step: Expr, lines: readonly string[]): Promise<string | undefined> {
    if (!(await this.#refusesToCompile(lines))) return undefined;
    for (const construct of constructsOf(step)) {
      if (!(await this.#refusesToCompile(construct))) continue;
      if (this.#refused.size < MOST_ANSWERS) this.#refused.add(construct.join('\n'));
      return nameOfConstruct(construct);
    }
    return nameOfStep(step);
  }
}
