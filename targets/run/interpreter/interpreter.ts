import type { SourceTarget } from '../../adapter/target.ts';
import type { Abilities } from './abilities.ts';
import { attempt, type Failure, failureOf, prints } from './attempt.ts';
import { RECORDER_NAMES, recorder } from './recorder.ts';
import { Records, wordsIn } from './records.ts';

export type Recorded = { records: Records } | { failure: Failure };

let installations = 0;

/** The function that is kept between modules. It checks who asks, because another adapter may drive the same interpreter. */
const opener = (installation: number): string => `
def _0begin(installation):
    if installation == ${installation}:
        _0o[:] = []
        return [${RECORDER_NAMES.join(', ')}]`;

/** An interpreter with the recorder in it: compiled once where it can be kept between modules, or else each time. */
export class Interpreter {
  readonly #recorder: string;
  /** Changes whenever what earlier modules left in the table `_0t` is gone. */
  installation = 0;

  constructor(
    readonly target: SourceTarget,
    readonly abilities: Abilities,
  ) {
    this.#recorder = recorder(abilities);
  }

  get remembers(): boolean {
    return this.abilities.storage !== undefined;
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
    const { storage } = this.abilities;
    if (!storage) return;
    await attempt(
      this.target,
      [...storage.imports, this.#recorder, opener(this.installation), `${storage.name} = _0begin`].join('\n'),
    );
  }

  /** Requests are many and small, so a module fetches only the names that it uses. */
  #opening(body: string): string[] {
    const { storage } = this.abilities;
    if (!storage) return [this.#recorder];
    const names = RECORDER_NAMES.flatMap((name, index) => (body.includes(name) ? `${name} = _0k[${index}]` : []));
    return [...storage.imports, `_0k = ${storage.name}(${this.installation})`, ...names];
  }

  async #run(lines: readonly string[]): Promise<Recorded> {
    const body = [...lines, '_0flush()'].join('\n');
    const result = await attempt(this.target, [...this.#opening(body), body].join('\n'));
    if ('failure' in result) return result;
    const words = wordsIn(result.output);
    return words
      ? { records: new Records(words) }
      : { failure: failureOf(result.output.trim() || 'it printed nothing') };
  }
}
