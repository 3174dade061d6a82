import type { SourceTarget } from '../target.ts';
import type { Abilities } from './abilities.ts';
import { attempt, type Failure, failureOf, prints } from './attempt.ts';
import { RECORDER_NAMES, recorder } from './recorder.ts';
import { Records, wordsIn } from './records.ts';

export type Recorded = { records: Records } | { failure: Failure };

let installations = 0;

/** An interpreter with the recorder in it: compiled once where there is a shelf to keep it on, or else each time. */
export class Interpreter {
  readonly #recorder: string;
  /** Changes whenever what earlier modules left in the table `_0t` is gone. */
  installation = 0;

  constructor(
    readonly target: SourceTarget,
    private readonly abilities: Abilities,
  ) {
    this.#recorder = recorder(abilities);
  }

  get remembers(): boolean {
    return this.abilities.shelf !== undefined;
  }

  /** `write` gives the module's lines. It is asked again if the interpreter turns out to have lost what it kept. */
  async record(write: () => readonly string[]): Promise<Recorded> {
    if (this.installation === 0 || !this.remembers) await this.#install();
    const result = await this.#run(write());
    if ('records' in result || 'records' in (await this.#run([]))) return result;
    await this.#install();
    if ('records' in (await this.#run([]))) return this.#run(write());
    // From here on every program would fail, and be blamed for it.
    if (!(await prints(this.target, "print('ok')", 'ok')))
      throw new Error(`The interpreter runs nothing any more, after failing with: ${result.failure.text}`);
    return result;
  }

  async #install(): Promise<void> {
    this.installation = ++installations;
    const { shelf } = this.abilities;
    if (!shelf) return;
    const store = `${shelf.name} = [${this.installation}, ${RECORDER_NAMES}]`;
    await attempt(this.target, [...shelf.imports, this.#recorder, store].join('\n'));
  }

  #opening(): string[] {
    const { shelf } = this.abilities;
    if (!shelf) return [this.#recorder];
    // Another adapter around the same interpreter may have used the shelf since.
    const check = [`if _0i != ${this.installation}:`, '    raise ValueError()'];
    return [...shelf.imports, `_0i, ${RECORDER_NAMES} = ${shelf.name}`, ...check, '_0o[:] = []'];
  }

  async #run(lines: readonly string[]): Promise<Recorded> {
    const result = await attempt(this.target, [...this.#opening(), ...lines, '_0flush()'].join('\n'));
    if ('failure' in result) return result;
    const words = wordsIn(result.output);
    return words
      ? { records: new Records(words) }
      : { failure: failureOf(result.output.trim() || 'it printed nothing') };
  }
}
