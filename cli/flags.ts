import { InvalidArgumentError, Option } from 'commander';
import { levels } from '../program/levels.ts';
import { severities } from '../reports/report.ts';

function integer(text: string): number {
  if (!/^-?\d[\d_]*$/.test(text)) throw new InvalidArgumentError('A whole number is needed.');
  return Number(text.replaceAll('_', ''));
}

const names = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  // A comma inside braces belongs to a glob.
  ...text.split(/,(?![^{]*})/).map((name) => name.trim()),
];

const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];

const flags = {
  level: () => new Option('--level <level>', 'how much to compare (default: cpython)').choices(levels),
  seed: () => new Option('--seed <n>', 'the seed (default: 1 for check, a fresh one for fuzz)').argParser(integer),
  runs: () => new Option('--runs <n>', 'how many programs').argParser(integer),
  time: () => new Option('--time <duration>', 'stop after this long, such as 30s or 5m'),
  only: () =>
    new Option('--only <names>', 'test these alone: features, tests or globs, separated by commas').argParser(names),
  skip: () => new Option('--skip <names>', 'leave these features, tests or globs out').argParser(names),
  suiteOnly: () => new Option('--suite-only', 'run the suite of named tests, and no search'),
  failOn: () =>
    new Option('--fail-on <severity>', 'only a finding this severe, or worse, fails the run (default: any)').choices(
      severities,
    ),
  verbose: () => new Option('--verbose', 'print every finding in full, and what replay has read'),
  jobs: () => new Option('--jobs <n>', 'oracle and target pairs to run at once').argParser(integer),
  shard: () => new Option('--shard <i/n>', "run one of n parts of the seed's programs"),
  baseline: () => new Option('--baseline <file>', 'known divergences, which do not fail the run'),
  updateBaseline: () => new Option('--update-baseline', 'write what is found to the baseline, and drop what is stale'),
  python: () => new Option('--python <path>', 'the CPython to compare with, or pyodide'),
  values: () =>
    new Option('--values <style>', 'how a class with no adapter holds ints and floats').choices(['plain', 'bigint']),
  timeout: () =>
    new Option('--timeout <duration>', 'CPU time with no answer after which a target counts as hung (default: 3s)'),
  cases: () => new Option('--cases <folder>', 'where findings are saved (default: .dictconform/cases)'),
  source: () =>
    new Option('--source <path>', "a file or folder of the target's own code; may be repeated").argParser(repeated),
  arbitraries: () => new Option('--arbitraries <file>', 'a module with fast-check arbitraries of your own'),
  config: () => new Option('--config <file>', 'read options from this file (default: dictconform.config.json)'),
  json: () => new Option('--json <file>', 'write the JSON report; as for the others, - is stdout'),
  html: () => new Option('--html <file>', 'write a self-contained page'),
  markdown: () => new Option('--markdown <file>', 'write a summary in Markdown'),
  junit: () => new Option('--junit <file>', 'write JUnit XML'),
  badge: () => new Option('--badge <file>', 'write an SVG badge'),
};

export type FlagName = keyof typeof flags;

export const optionsFor = (chosen: readonly FlagName[]): Option[] => chosen.map((name) => flags[name]());
