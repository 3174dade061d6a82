/** Each command imports the harness only when it has a target to run, so that the others start at once. */
import { Command } from 'commander';
import { bundledNames } from '../targets/bundled/index.ts';
import { packageVersion } from '../wire/paths.ts';
import { exportCommand, initCommand, reportCommand } from './file-commands.ts';
import { type FlagName, optionsFor } from './flags.ts';
import { doctorCommand, featuresCommand, suiteCommand } from './info-commands.ts';
import { showCommand } from './last-run.ts';
import { checkCommand, fuzzCommand, replayCommand } from './run-commands.ts';

const LOADING: FlagName[] = ['python', 'values', 'timeout', 'config'];
const OUTPUTS: FlagName[] = ['json', 'html', 'markdown', 'junit', 'badge'];
const SEARCHING: FlagName[] = [
  'level',
  'seed',
  'runs',
  'time',
  'only',
  'skip',
  'failOn',
  'verbose',
  'jobs',
  'shard',
  'baseline',
  'updateBaseline',
  'cases',
  'source',
  'arbitraries',
  ...LOADING,
  ...OUTPUTS,
];

const EPILOGUE = `
A target is a file (./my-dict.ts, or ./my-dict.ts#Name), python:<interpreter>, or one of:
  ${bundledNames.join(' ')}

Exit codes: 0 nothing new diverged, 1 new divergence, or a change from the baseline, 2 bad usage, input or adapter,
nothing was compared or time ran out, 3 the harness or the oracle failed, 130 interrupted.`;

export function createCommand(finish: (exitCode: number) => void): Command {
  const root = new Command('dictconform')
    .description("Finds where a TypeScript or JavaScript dict differs from Python's.")
    .version(packageVersion())
    .showHelpAfterError('(--help shows the usage)')
    .addHelpText('afterAll', EPILOGUE)
    .exitOverride();

  function add(
    usage: string,
    description: string,
    flags: FlagName[],
    action: (...args: never[]) => number | Promise<number>,
  ): Command {
    const command = root.command(usage).description(description);
    for (const option of optionsFor(flags)) command.addOption(option);
    return command.action(async (...args) => finish(await action(...(args as never[]))));
  }

  const target = ['--target <target>', 'the dict to run them on'] as const;
  add('check [target...]', 'a bounded, repeatable run, for CI', [...SEARCHING, 'suiteOnly'], checkCommand).option(
    '--watch',
    "run again when the target's files change",
  );
  add('fuzz [target]', 'a fresh seed until --time or Ctrl-C, saving what it finds', SEARCHING, fuzzCommand);
  add(
    'replay <case...>',
    'run saved .json cases, .py snippets, folders of them, or the findings of a report (run.json, or run.json#id)',
    ['level', 'failOn', 'verbose', 'cases', 'source', ...LOADING, ...OUTPUTS],
    replayCommand,
  )
    .option(...target)
    .option('--as-is', 'execute each snippet unchanged, on CPython and on an interpreter; this runs its code')
    .option('--shrink', 'minimise what diverges, and save it as a new case');
  add('report <run.json...>', 'merge and render saved runs', ['failOn', 'verbose', ...OUTPUTS], reportCommand).option(
    '--compare',
    'say what was mended and what broke between two reports',
  );
  add('show <id>', 'print one finding of the last run, or of a report (run.json#id), in full', [], showCommand);
  add('export <case...>', 'write cases as a vitest file that needs no Python', ['level', ...LOADING], exportCommand)
    .option(...target)
    .option('--plain', "tests that call the target's class directly, and import nothing of dictconform")
    .option('--out <file>', 'the test file to create (default: stdout)');
  add('init', 'write a starting adapter', [], initCommand).argument(
    '[file]',
    'where to write it',
    'dictconform.target.ts',
  );
  add('doctor [target]', 'try an adapter out', LOADING, doctorCommand);
  add('suite [glob]', "list the suite's tests, or print the one with this name as Python", [], suiteCommand);
  add('features', 'list the features, and the names that byDesign takes', [], featuresCommand);
  return root;
}
