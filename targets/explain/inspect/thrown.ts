import { messageOf } from '../../../program/errors.ts';
import { marks } from '../../../program/trace.ts';
import type { Program } from '../../../program/types.ts';
import type { RunSettings } from '../../../wire/protocol.ts';
import type { LibraryTarget, Native } from '../../adapter/target.ts';
import { Machine } from '../../run/library/machine.ts';
import { runProgram } from '../../run/library/run-program.ts';
import { findScript, pathOfUrl } from './engine.ts';
import { originsOf } from './origins.ts';
import { isHarness, shownPath } from './own-code.ts';

/** What a target threw, with its own frames alone, innermost first. */
export interface Thrown {
  message: string;
  stack: string;
  frames: { file: string; line: number }[];
}

const FRAMES_CAPTURED = 60;
const FRAMES_SHOWN = 10;
const LONGEST_MESSAGE = 2000;

function lastThrown(target: LibraryTarget, program: Program, { level }: RunSettings): { value: Native } | undefined {
  const run = (steps: Program) => {
    const thrown: Native[] = [];
    const exception = (value: Native) => {
      thrown.push(value);
      return target.exception?.(value);
    };
    const machine = new Machine(Object.create(target, { exception: { value: exception } }));
    machine.level = level;
    // An overflow of the stack ends a step without the adapter being asked what it is.
    return { thrown, trace: runProgram(machine, steps, (value) => value instanceof RangeError && thrown.push(value)) };
  };
  const earlier = run(program.slice(0, -1)).thrown.length;
  const { thrown, trace } = run(program);
  const mark = trace[program.length - 1]?.split('\n').at(-1)?.[0];
  const hasThrown = thrown.length > earlier && (mark === marks.raised || mark === marks.misbehaved);
  return hasThrown ? { value: thrown.at(-1) } : undefined;
}

/** The call sites of errors, which no text in a message can pass for. V8 hands them over when `stack` is first read. */
function withCallSites<Result>(action: (sitesOf: (thrown: Native) => NodeJS.CallSite[]) => Result): Result {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const sites = new WeakMap<object, NodeJS.CallSite[]>();
  Error.stackTraceLimit = FRAMES_CAPTURED;
  Error.prepareStackTrace = (error, captured) => {
    sites.set(error, captured);
    return [`${error.name}: ${error.message}`, ...captured].join('\n    at ');
  };
  try {
    return action((thrown) => (thrown?.stack && sites.get(thrown)) || []);
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

function ownFrames(sites: readonly NodeJS.CallSite[]) {
  const located = sites.map((site) => ({ site, path: pathOfUrl(site.getFileName() ?? '') }));
  // Whatever called the harness is no part of the target.
  const outermost = located.findLastIndex(({ path }) => path && isHarness(path));
  return located
    .slice(0, outermost < 0 ? undefined : outermost)
    .filter(({ site, path }) => path && !isHarness(path) && !site.isAsync())
    .slice(0, FRAMES_SHOWN)
    .flatMap(({ site, path }) => {
      const script = findScript(path as string);
      const [line, column] = [site.getLineNumber() ?? 1, (site.getColumnNumber() ?? 1) - 1];
      const origin = script && originsOf(script, (file) => !isHarness(file))(line, column);
      if (!origin) return [];
      const name = /^(.+?) \(/.exec(String(site))?.[1];
      return [{ name, file: shownPath(origin.file.path), line: origin.line, column: origin.column + 1 }];
    });
}

/** A transpiler's exception may inherit the name of a function, where its `__class__` has the true one. */
const nameOf = (thrown: Native): string =>
  messageOf(thrown.__class__?.__name__ ?? thrown.name ?? thrown.constructor?.name ?? '');

/** What the target throws in a program's last step, in this process. */
export function findThrown(target: LibraryTarget, program: Program, settings: RunSettings): Thrown | undefined {
  const caught = withCallSites((sitesOf) => {
    const thrown = lastThrown(target, program, settings);
    return thrown && { ...thrown, sites: sitesOf(thrown.value) };
  });
  if (!caught) return undefined;
  const { value, sites } = caught;
  const isObject = typeof value === 'object' && value !== null;
  const message = messageOf(isObject ? (value.message ?? '') : value).slice(0, LONGEST_MESSAGE);
  const frames = ownFrames(sites);
  const lines = frames.map(({ name, file, line, column }) =>
    name ? `${name} (${file}:${line}:${column})` : `${file}:${line}:${column}`,
  );
  const heading = [isObject && nameOf(value), message].filter(Boolean).join(': ');
  return {
    message,
    stack: [heading, ...lines].join('\n    at '),
    frames: frames.map(({ file, line }) => ({ file, line })),
  };
}
