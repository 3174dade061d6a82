/** What `doctor` prints. Each list is cut short, so that the whole fits a screen. */
import type { Diagnosis } from '../harness/doctor.ts';
import { isFamilyFeature } from '../program/features.ts';
import { oneLine } from '../reports/escape.ts';
import { plural } from '../reports/summary.ts';

const WIDTH = 100;
const MOST_PROBLEMS = 3;
const MOST_ADDITIONS = 4;

const DRIVERS = {
  library: 'a library, called from JavaScript',
  source: 'an interpreter, given Python source',
  python: 'another Python',
};

const ADVICE: readonly [RegExp, string][] = [
  [/^(dict|defaultdict|Counter|OrderedDict|ChainMap)\(source\)$/, '$1.construct'],
  [/^(\w+) values$/, 'values.$1'],
  [/^whole floats$/, 'whole floats (--values bigint)'],
  [/^fresh NaNs$/, 'a values.float that boxes NaN'],
  [/^keyword arguments$/, 'keywords: true'],
  [/^objects with keys\(\)$/, 'values.keyed'],
  [/^\{\*\*a, \*\*b\}$/, 'dict.unpack'],
  [/^subclasses of dict$/, 'subclass'],
  [/^lazy sources$/, 'lazy'],
];

/** `items` after a label, on as many lines as they need. */
function wrapped(label: string, items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items.map((one) => oneLine(one).slice(0, WIDTH - 20))) {
    const fits = lines.length > 0 && lines[lines.length - 1].length + item.length + 3 <= WIDTH;
    lines.push(fits ? `${lines.pop()} · ${item}` : `  ${(lines.length > 0 ? '' : label).padEnd(label ? 9 : 0)}${item}`);
  }
  return lines;
}

/** What is lacking, by how many operations each would unlock: the basic operations, the rest of dict, then the family. */
function additions({ notTested, driver, basics }: Diagnosis): string[] {
  const counts = new Map(
    basics
      .filter(({ state, entry }) => driver === 'library' && state === 'missing' && entry !== 'lazy')
      .map(({ entry }) => [entry, 0]),
  );
  const isBasic = new Set(counts.keys());
  const isOfDict = new Set<string>();
  for (const { feature, reason, what, lacking } of notTested) {
    const [pattern, advice] = ADVICE.find(([candidate]) => candidate.test(reason)) ?? [/^/, ''];
    const own = driver === 'library' ? reason.replace(pattern, advice) : what;
    const item = lacking === 'oracle' ? 'a newer CPython' : own;
    counts.set(item, (counts.get(item) ?? 0) + 1);
    if (!isFamilyFeature(feature)) isOfDict.add(item);
  }
  const rank = (item: string): number => (isBasic.has(item) ? 0 : isOfDict.has(item) ? 1 : 2);
  const items = [...counts]
    .filter(([, count]) => count > 0)
    .sort((a, b) => rank(a[0]) - rank(b[0]) || b[1] - a[1])
    .map(([item, count]) => (count > 1 ? `${item} (${count})` : item));
  const lines = wrapped('', items);
  const hidden = lines.slice(MOST_ADDITIONS).join(' · ').split(' · ').length;
  return lines.length > MOST_ADDITIONS ? [...lines.slice(0, MOST_ADDITIONS), `  and ${hidden} more`] : lines;
}

function problems(found: Diagnosis): string[] {
  const shown = found.problems
    .slice(0, MOST_PROBLEMS)
    .flatMap(({ seen, advice }) => [
      `  ${oneLine(seen).slice(0, 2 * WIDTH)}`,
      ...advice.split('\n').map((line) => `    ${oneLine(line)}`),
    ]);
  const hidden = found.problems.length - MOST_PROBLEMS;
  return hidden > 0 ? [...shown, `  and ${plural(hidden, 'more problem')}`] : shown;
}

export function renderDiagnosis(found: Diagnosis, bold: (text: string) => string): string {
  const basics = (state: string) => found.basics.filter((basic) => basic.state === state).map(({ name }) => name);
  const kinds = (has: boolean) => found.values.filter(({ isSupported }) => isSupported === has).map(({ kind }) => kind);
  const features = Object.entries(found.features).filter(([, { supported }]) => supported > 0);
  const sections = {
    'Basic operations': [
      ...wrapped('work', basics('works')),
      ...wrapped('differ', basics('differs')),
      ...wrapped('missing', basics('missing')),
    ],
    'Look at these before a check': problems(found),
    'Values and exceptions': [
      ...wrapped('has', kinds(true)),
      ...wrapped('lacks', kinds(false)),
      ...wrapped(
        'raises',
        found.exceptions.map(({ expected, seen }) => (seen.startsWith(expected) ? seen : `for ${expected}: ${seen}`)),
      ),
    ],
    'Operations that it supports': wrapped(
      '',
      features.map(([name, { supported, checks }]) => `${name} ${supported}/${checks}`),
    ),
    'Add these to test more operations': additions(found),
  };
  return [
    `${oneLine(found.target)} loads, as ${DRIVERS[found.driver]}.`,
    ...Object.entries(sections).flatMap(([title, lines]) => (lines.length > 0 ? [bold(title), ...lines] : [])),
  ].join('\n');
}
