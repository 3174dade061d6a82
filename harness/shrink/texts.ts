/** A pass for strs. Those of a program are often made of one another, so all of them change in the same way. */
import { type Expr, isNode, type Program } from '../../program/types.ts';
import { str } from '../../program/values.ts';
import { nodesOf, rewrite } from '../../program/walk.ts';

/** Beyond this many, characters are too various to be tried one by one. */
const MOST_CHARACTERS = 12;

export const unusualCharactersIn = (text: string): string[] => [...new Set(text.match(/[^a-z\d]/gu))];

/** A whole text, or one character, is dropped, halved or made a letter, wherever it stands: in a key, a formula or a class. */
export function* simplifyTexts(program: Program): Generator<Program> {
  const texts = [...new Set(nodesOf(program).flatMap(([name, text]) => (name === 'str' ? (text as string) : [])))];
  const long = texts.filter(({ length }) => length > 1).sort((a, b) => a.length - b.length);
  const unused = [...'abcdefk'].find((letter) => !texts.some((text) => text.includes(letter))) ?? 'a';
  for (const part of [...long, ...unusualCharactersIn(texts.join('')).slice(0, MOST_CHARACTERS)]) {
    const characters = [...part];
    for (const plainer of new Set(['', unused, characters.slice(0, characters.length >> 1).join('')])) {
      const change = (expr: Expr): Expr | undefined =>
        isNode(expr) && expr[0] === 'str' ? str((expr[1] as string).replaceAll(part, () => plainer)) : undefined;
      yield program.map((step) => rewrite(step, change));
    }
  }
}
