/** The commands that only tell: doctor and features. */
import { type Diagnosis, diagnose } from '../harness/doctor.ts';
import { features } from '../program/features.ts';
import { oneLine, shellWord } from '../reports/escape.ts';
import { exitCodes, plural } from '../reports/summary.ts';
import { type Flags, withConfig } from './config.ts';
import { Display } from './display.ts';
import { interruption, targetsFrom } from './run-commands.ts';

const DRIVERS = {
  library: 'a library, called from JavaScript',
  source: 'an interpreter, given Python source',
  python: 'another Python',
};

const ADVICE: readonly [RegExp, string][] = [
  [/^(dict|defaultdict|Counter|OrderedDict|ChainMap)\(source\)$/, '$1.construct, or a constructor that takes a source'],
  [/^(\w+) values$/, 'values.$1, in an adapter'],
  [/^whole floats$/, 'whole floats: --values bigint, or values.float in an adapter'],
  [/^fresh NaNs$/, 'fresh NaNs: a values.float that boxes them'],
  [/^keyword arguments$/, 'keywords: true, in an adapter'],
  [/^objects with keys\(\)$/, 'values.keyed, in an adapter'],
  [/^\{\*\*a, \*\*b\}$/, 'dict.unpack, in an adapter'],
  [/^subclasses of dict$/, 'subclass, in an adapter'],
  [/^(defaultdict|Counter|OrderedDict|ChainMap)$/, '$1, in an adapter'],
];

function additions({ notTested }: Diagnosis): string[] {
  const counts = new Map<string, number>();
  for (const { reason, lacking } of notTested) {
    const [pattern, advice] = ADVICE.find(([candidate]) => candidate.test(reason)) ?? [/^/, ''];
    const line = lacking === 'oracle' ? `a newer oracle: ${reason}` : reason.replace(pattern, advice);
    counts.set(line, (counts.get(line) ?? 0) + 1);
  }
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([line, count]) => `  ${plural(count, 'check').padStart(10)}  ${oneLine(line)}`);
}

function wrapped(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const fits = lines.length > 0 && lines[lines.length - 1].length + item.length < 96;
    lines.push(fits ? `${lines.pop()} · ${item}` : `  ${item}`);
  }
  return lines;
}

export async function doctorCommand(named: string | undefined, given: Flags): Promise<number> {
  const flags = await withConfig(given);
  const display = new Display();
  const { bold } = display.colours;
  const found = await diagnose(targetsFrom([named], flags)[0], {
    ...flags,
    signal: interruption(),
    onNotice: display.notice,
  });
  const kinds = (isSupported: boolean): string =>
    found.values
      .filter((value) => value.isSupported === isSupported)
      .map(({ kind }) => kind)
      .join(', ');
  const lines = [
    `${oneLine(found.target)} loads, as ${DRIVERS[found.driver]}.`,
    ...[
      '',
      bold('Operations'),
      ...wrapped(found.operations.slice(0, 40)),
      ...(found.operations.length > 40 ? [`  and ${found.operations.length - 40} more`] : []),
    ],
    ...['', bold('Values'), `  has: ${kinds(true)}`, ...(kinds(false) ? [`  lacks: ${kinds(false)}`] : [])],
    ...[
      '',
      bold('Exceptions'),
      ...found.exceptions.map(({ expected, seen }) => `  ${`for ${expected}:`.padEnd(18)}${oneLine(seen)}`),
    ],
    ...[
      '',
      bold('Features'),
      ...Object.entries(found.features).map(
        ([name, { supported, checks }]) => `  ${name.padEnd(21)}${supported} of ${checks} checks`,
      ),
    ],
    ...(found.notTested.length > 0 ? ['', bold('Add these to unlock more'), ...additions(found)] : []),
  ];
  display.print(lines.join('\n'));
  if (found.operations.length === 0) {
    display.notice('dictconform: no dict operation was found, so there is nothing to compare.');
    return exitCodes.badInput;
  }
  display.print(oneLine(`Next: dictconform check ${shellWord(found.target)}`).replace(/^/, '\n'));
  return exitCodes.conforms;
}

export function featuresCommand(): number {
  new Display().print(
    Object.entries(features)
      .map(([name, what]) => `${name.padEnd(21)}${what}`)
      .join('\n'),
  );
  return exitCodes.conforms;
}
