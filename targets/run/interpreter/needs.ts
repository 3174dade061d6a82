import { indent } from '../../../program/print-statement.ts';
import type { SourceTarget } from '../../adapter/target.ts';
import { attempt, prints } from './attempt.ts';

/** What the recorder cannot do without. Each prints `ok`, and leans on the others as little as it can. */
const NEEDS: Readonly<Record<string, string>> = {
  'print()': "print('ok')",
  'adding strings': "print('o' + 'k')",
  def: "def f(x):\n    return x\nprint(f('ok'))",
  'if and else': "if 'a' == 'b':\n    print('no')\nelse:\n    print('ok')",
  'and and or': "if 1 == 2 or 1 == 1 and 2 == 2:\n    print('ok')",
  for: "for x in ['ok']:\n    print(x)",
  is: "x = []\nif x is x:\n    print('ok')",
  'in, on a list': "if 'a' in ['a']:\n    print('ok')",
  'in, on a string': "if 'b' in 'abc':\n    print('ok')",
  'adding lists': "x = ['no'] + ['ok']\nprint(x[1])",
  'list.append()': "x = []\nx.append('ok')\nprint(x[0])",
  'str.join()': "print(''.join(['o', 'k']))",
  'str()': "if str(12) == '12':\n    print('ok')",
  'type(x).__name__': "if type('a').__name__ == 'str':\n    print('ok')",
  'try and except': "try:\n    [][0]\nexcept Exception as e:\n    print('ok')",
};

async function describeLack(target: SourceTarget, need: string, source: string): Promise<string> {
  const result = await attempt(target, source);
  const outcome =
    'failure' in result
      ? `fails with ${JSON.stringify(result.failure.text.slice(0, 120))}`
      : `prints ${JSON.stringify(result.output.trim().slice(0, 120))}`;
  return [`  ${need}: this should print ok, and ${outcome}`, ...indent(indent(source.split('\n')))].join('\n');
}

/** Tries each construct by itself, and shows the Python of those that fail. */
export async function findUnmetNeeds(target: SourceTarget): Promise<string | undefined> {
  const lacks: string[] = [];
  for (const [need, source] of Object.entries(NEEDS)) {
    if (await prints(target, source, 'ok')) continue;
    const lack = await describeLack(target, need, source);
    // Every other probe prints too.
    if (need === 'print()') return `\`run\` must run Python and return what it printed\n${lack}`;
    lacks.push(lack);
  }
  return lacks.length > 0 ? `the interpreter lacks Python that every check needs\n${lacks.join('\n')}` : undefined;
}
