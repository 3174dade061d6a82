/** Makes one module of a snippet's statements, and tells from its output what each of them did. */
import { randomBytes } from 'node:crypto';
import type { Statement } from '../../oracle/snippet.ts';

export interface Raised {
  name: string;
  /** The repr of its args. */
  args: string;
  message: string;
}

export interface Result {
  printed: string;
  raised?: Raised;
  /** The snippet sent its output elsewhere, our marks with it. */
  isHidden?: boolean;
}

const MARK = `@${randomBytes(6).toString('hex')}`;
const BUILTINS = ['print', 'repr', 'str', 'type', 'BaseException'];

// An interpreter may send stderr to the same place as stdout, where CPython does not.
const SILENCE = `try:
    import sys as _dc_sys
    _dc_sys.stderr = type('Sink', (), {'write': lambda self, text: len(text), 'flush': lambda self: None})()
except Exception:
    pass`;

type Spell = (builtin: string) => string;

// It asks little of an interpreter: no exec, sys or traceback, and no class.
const reporter = (spell: Spell): string => `def _dc_raised(error):
    ${spell('print')}('\\n${MARK} name ' + ${spell('type')}(error).__name__)
    try:
        ${spell('print')}('\\n${MARK} args ' + ${spell('repr')}(error.args))
        ${spell('print')}('\\n${MARK} message ' + ${spell('str')}(error))
    except ${spell('BaseException')}:
        pass`;

/** A bare expression shows its value, as it would at a prompt. */
function guarded({ indented, kind }: Statement, spell: Spell): string[] {
  if (kind === 'future') return [];
  const echo = `    if _dc_value is not None: ${spell('print')}(${spell('repr')}(_dc_value))`;
  const body = kind === 'expression' ? [`    _dc_value = (${indented.trimStart()})`, echo] : [indented];
  return ['try:', ...body, `except ${spell('BaseException')} as _dc_error:`, '    _dc_raised(_dc_error)'];
}

export function moduleOf(statements: readonly Statement[]): string {
  const text = statements.map(({ source }) => source).join('\n');
  // Not every interpreter has its builtins as values, so only those that the snippet may rebind are kept aside.
  const rebinding = (name: string) => new RegExp(`(def|class|as|import) ${name}\\b|\\b${name}\\s*(=|,|:| in\\b)`);
  const kept = BUILTINS.filter((name) => rebinding(name).test(text));
  const spell: Spell = (name) => (kept.includes(name) ? `_dc_${name}` : name);
  return [
    ...statements.flatMap(({ kind, source }) => (kind === 'future' ? source : [])),
    "__name__ = '__main__'",
    ...kept.map((name) => `_dc_${name} = ${name}`),
    ...(/\b(stderr|warnings|traceback|logging|unittest)\b/.test(text) ? [SILENCE] : []),
    reporter(spell),
    ...statements.flatMap((statement, index) => {
      const end = `${spell('print')}('\\n${MARK} end ${index}')`;
      // After the last statement an exit stops nothing, and might cost an interpreter its output.
      const mayStop = /exit|quit|main\(/i.test(text) && index < statements.length - 1 && statement.kind !== 'future';
      const exit = [`    if ${spell('type')}(_dc_error).__name__ == 'SystemExit':`, `        ${end}`, '        raise'];
      return [...guarded(statement, spell), ...(mayStop ? exit : []), end];
    }),
    '',
  ].join('\n');
}

/** A result for each statement that came to its end. */
export function readResults(output: string): Result[] {
  const [first, ...records] = output.split(`\n${MARK} `);
  const results: Result[] = [];
  let result: Result = { printed: first };
  for (const record of records) {
    const [, field, text] = /^(\w+) (.*)$/s.exec(record) ?? [];
    if (field !== 'end') {
      result.raised = { name: '', args: '', message: '', ...result.raised, [field]: text.replace(/\n$/, '') };
      continue;
    }
    while (results.length < Number.parseInt(text, 10)) results.push({ printed: '', isHidden: true });
    results.push(result);
    result = { printed: text.replace(/^\d+\n?/, '') };
  }
  return results;
}
