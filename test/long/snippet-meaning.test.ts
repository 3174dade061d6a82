import { execa } from 'execa';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSnippet } from '../../oracle/snippet.ts';
import { InputError } from '../../program/errors.ts';
import { packagePath } from '../../wire/paths.ts';
import { snippets } from '../oracle/snippet-grammar.ts';
import { useComparer } from '../support/comparer.ts';
import { fixture } from '../support/project.ts';
import { findAnyPython, need } from '../support/pythons.ts';

const context = useComparer();
const SAMPLING = { seed: Number(process.env.SNIPPET_SEED ?? 1), numRuns: Number(process.env.SNIPPET_RUNS ?? 600) };

/** A call that gives None shows nothing, and a stand-in for a key has its own name and its own words for an error. */
const comparable = (lines) =>
  lines
    .filter((line) => line !== '' && line !== 'None')
    .map((line) =>
      line
        .replace(/\b([KL])_\d+\(\)/g, '$1()')
        .replace(/^!KeyError\('(no|eq|hash|popitem.*|.* (is empty|mapping).*)'\)$|^!KeyError\(".*"\)$/, '!KeyError'),
    );

test('CPython does the same with a snippet as with the program that it is read as', async (testContext) => {
  const python = need(testContext, findAnyPython(), 'CPython');
  const accepted = [];
  for (const source of fc.sample(snippets(), SAMPLING)) {
    const snippet = await readSnippet(context.comparer.oracle, source, 'snippet.py').catch((error) => error);
    if (snippet instanceof Error) expect(snippet instanceof InputError && snippet.message, source).toMatch(/line \d+/);
    else accepted.push({ source, ...snippet });
  }
  const traces = await context.comparer.explain(
    accepted.map(({ program, leftovers }) => [...program, ...leftovers.map(({ register }) => register)]),
    false,
  );
  // What a guard ends may be endless, or crash CPython.
  const whole = accepted
    .map((one, at) => ({ ...one, ...traces[at], steps: one.program.length }))
    .filter(({ ended, expected }) => ended === undefined && !expected.some((seen) => seen[0] === '?'));
  expect(whole.length).toBeGreaterThan(SAMPLING.numRuns * 0.4);

  const input = JSON.stringify(whole.map(({ source }) => source));
  const args = ['-B', '-W', 'ignore', fixture('run_snippets.py'), packagePath('oracle/python')];
  const real = JSON.parse((await execa(python, args, { input })).stdout);
  for (const [at, { source, expected, steps, leftovers }] of whole.entries()) {
    const lines = expected.slice(0, steps).flatMap((seen) => seen.split('\n'));
    // An exception is observed before the `finally` that it passes through.
    const inOrder = (all) => (source.includes('finally') ? comparable(all).sort() : comparable(all));
    expect.soft(inOrder(lines), source).toEqual(inOrder(real[at].lines));
    const left = leftovers.map(({ name }, index) => `${name} = ${expected[steps + index]}`);
    expect.soft(comparable(left), source).toEqual(expect.arrayContaining(comparable(real[at].left)));
  }
});
