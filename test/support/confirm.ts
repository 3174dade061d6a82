import { execa } from 'execa';
import { fixture } from './project.ts';

const withVisibleException = (python) =>
  `try:\n${python.replace(/^(?=.)/gm, '    ')}except Exception as error:\n    print('raised', type(error).__name__)\n`;

/** The findings whose printed Python gives the same output in the interpreter as in CPython, with no harness between. */
export async function unconfirmed(target, findings, cpython) {
  const sources = findings.map(({ python }) => withVisibleException(python));
  const { stdout } = await execa(process.execPath, [fixture('run-in-interpreter.mjs'), target], {
    input: JSON.stringify(sources),
  });
  const theirs = JSON.parse(stdout.split('\n').at(-1));
  const ours = await Promise.all(sources.map((source) => execa(cpython, ['-S', '-c', source])));
  return findings.filter((_, index) => theirs[index].trim() === ours[index].stdout.trim()).map(({ python }) => python);
}
