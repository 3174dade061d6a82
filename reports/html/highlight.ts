import { markup } from '../escape.ts';

const TOKENS: readonly [string, RegExp][] = [
  ['string', /b?'(?:[^'\\]|\\.)*'|b?"(?:[^"\\]|\\.)*"/],
  [
    'keyword',
    /\b(?:and|as|assert|break|case|class|continue|def|del|else|except|for|from|if|import|in|is|lambda|match|not|or|pass|raise|return|try)\b/,
  ],
  ['constant', /\b(?:None|True|False|\d+(?:\.\d+)?(?:e[+-]\d+)?)\b/],
  ['call', /\b[A-Za-z_]\w*(?=\()/],
];
const TOKEN = new RegExp(TOKENS.map(([, pattern]) => `(${pattern.source})`).join('|'), 'g');

/** The Python that programs print is a small subset, which these four patterns cover. */
export function highlight(python: string): string {
  let html = '';
  let end = 0;
  for (const match of python.matchAll(TOKEN)) {
    const [kind] = TOKENS[match.slice(1).findIndex((group) => group !== undefined)];
    html += `${markup(python.slice(end, match.index))}<span class="${kind}">${markup(match[0])}</span>`;
    end = match.index + match[0].length;
  }
  return html + markup(python.slice(end));
}
