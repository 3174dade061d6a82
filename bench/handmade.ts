/** The harness that anyone could write in an afternoon, written fairly. */
import { createInterface } from 'node:readline';
import { execa } from 'execa';
import fc from 'fast-check';
import { Dict, type Value } from '../targets/reference/index.ts';
import { packagePath } from '../wire/paths.ts';

const STEPS = 30;

const atom = fc.oneof(
  fc.integer({ min: -1, max: 5 }),
  fc.constantFrom('a', 'b', 'c', '1', ''),
  fc.boolean(),
  fc.constant(null),
);
const key = fc.oneof({ weight: 5, arbitrary: atom }, { weight: 1, arbitrary: fc.array(atom, { maxLength: 2 }) });
const step = fc.tuple(
  fc.constantFrom('set', 'set', 'set', 'del', 'get', 'in', 'popitem', 'len'),
  key,
  fc.integer({ min: 0, max: 9 }),
);

type Step = [string, Value | Value[], number];

function apply(d: Dict, [name, rawKey, value]: Step): unknown {
  const key = Array.isArray(rawKey) ? Object.freeze([...rawKey]) : rawKey;
  if (name === 'set') return void d.__setitem__(key, value);
  if (name === 'del') return void d.__delitem__(key);
  if (name === 'get') return d.__getitem__(key);
  if (name === 'in') return d.__contains__(key);
  return name === 'popitem' ? d.popitem() : d.__len__();
}

function runTarget(program: Step[]): string {
  const d = new Dict();
  const results = program.map((one) => {
    try {
      return apply(d, one) ?? null;
    } catch (error) {
      return `!${(error as Error).name}`;
    }
  });
  return JSON.stringify([...results, [...d.items()]]);
}

/** The seconds after which it first saw a difference, if it did. */
export async function runHandmade(python: string, runs: number): Promise<number | undefined> {
  const start = performance.now();
  const child = execa(python, ['-S', packagePath('bench/handmade.py')], { buffer: false, reject: false });
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const property = fc.asyncProperty(fc.array(step, { maxLength: STEPS, size: 'max' }), async (program) => {
    child.stdin.write(`${JSON.stringify(program)}\n`);
    return runTarget(program as Step[]) === (await replies.next()).value;
  });
  const { failed } = await fc.check(property, { seed: 1, numRuns: runs, endOnFailure: true });
  child.kill();
  return failed ? (performance.now() - start) / 1000 : undefined;
}
