/** The parts of a finding that lead from the difference to the target's code. */
import { markup } from '../escape.ts';
import type { Divergence, SourceLocation } from '../report.ts';
import { plural, someOf } from '../summary.ts';
import { clipped, thrownLines, untabbed } from '../terminal.ts';
import { highlight } from './highlight.ts';

const MOST_TESTS = 20;

const block = (html: string, kind = ''): string => `<pre class="code ${kind}" tabindex="0"><code>${html}</code></pre>`;

export const pythonBlock = (python: string): string => block(highlight(python.trimEnd()), 'python');

/** A narrow screen has no room for the indentation that all the lines share. */
function dedented(lines: readonly string[]): string[] {
  const shared = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(shared));
}

function locationFigure({ file, line, excerpt }: SourceLocation): string {
  const { first = line, lines = [] } = excerpt ?? {};
  const rows = dedented(lines.map(untabbed)).map(
    (text, offset) =>
      `<span class="line${first + offset === line ? ' blamed' : ''}" data-line="${first + offset}">${markup(clipped(text))}\n</span>`,
  );
  return `<figure><figcaption><code>${markup(file)}:${line}</code></figcaption>${rows.length > 0 ? block(rows.join(''), 'excerpt') : ''}</figure>`;
}

export function leads({ thrown, where = [], js, symptoms = [], tests = [] }: Divergence): string {
  const others = symptoms.map(({ title, python }) => `<h5>${markup(title)}</h5> ${pythonBlock(python)}`);
  return [
    thrown && `<h4>Thrown</h4>${block(markup(thrownLines(thrown).join('\n')), 'thrown')}`,
    where.length > 0 &&
      `<h4>Where to look${where.length > 1 ? ', likeliest first' : ''}</h4><div class="places">${where.map(locationFigure).join('')}</div>`,
    js && `<details class="more"><summary>As JavaScript</summary>${block(markup(untabbed(js.trimEnd())))}</details>`,
    others.length > 0 &&
      `<details class="more"><summary>${plural(others.length, 'other symptom')} of this cause</summary>${others.join('\n')}</details>`,
    tests.length > 0 &&
      `<details class="more"><summary>${plural(tests.length, 'failing test')}</summary><p class="tests">${markup(someOf(tests, MOST_TESTS))}</p></details>`,
  ]
    .filter(Boolean)
    .join('\n');
}
