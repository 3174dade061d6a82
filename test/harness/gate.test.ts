/** With a baseline, the outcomes of named tests decide. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { suite } from '../../generators/suite/index.ts';
import { readBaseline } from '../../harness/baseline/open.ts';
import { check } from '../../harness/check.ts';
import { renderBadge } from '../../reports/badge.ts';
import { renderJunit } from '../../reports/junit.ts';
import { exitCodeOf } from '../../reports/summary.ts';
import { renderSummary } from '../../reports/terminal-summary.ts';
import { classTarget } from '../../targets/adapter/classes.ts';
import PlainDict from '../fixtures/plain-dict.ts';
import { fixture, project } from '../support/project.ts';

/** Writes a baseline of `known`, and gives the way to check another dict against it. */
async function gateOf(known, only) {
  const folder = project();
  const gate = async (target, more) => {
    const report = await check(
      { ...classTarget(target), name: 'mine' },
      { suiteOnly: true, only, baseline: folder.path('known.json'), ...more },
    );
    return { exitCode: exitCodeOf(report), report, ...report.runs[0] };
  };
  await gate(known, { updateBaseline: true });
  return Object.assign(gate, { folder, section: () => folder.json('known.json').targets[0] });
}

const changesOf = ({ changedTests = [] }) => [...new Set(changedTests.map(({ change }) => change))];

class GetsWrong extends PlainDict {
  get(key, fallback) {
    return super.get(key, fallback) || fallback;
  }
}

test('a failing test is recorded by name, and the gate passes without looking into it', async () => {
  const gate = await gateOf(GetsWrong, ['access']);
  const { known, suite: record } = gate.section();
  expect(record.failing['access/get-k-default/value/0']).toMatchObject({ finding: known[0].id });
  expect(gate.folder.read('known.json')).toMatch(/^ +"access\/get-k-default\/value\/0": \{.*\},$/m);
  const activities = new Set();
  const run = await gate(GetsWrong, { seed: 77, onProgress: (_, __, activity) => activities.add(activity) });
  expect(run).toMatchObject({ exitCode: 0, features: { access: { verdict: 'known' } } });
  expect([run.known[0].tests.toSorted(), activities.has('shrinking a failure')]).toEqual([
    Object.keys(record.failing).filter((name) => record.failing[name].finding === known[0].id),
    false,
  ]);
});

test('a second fault fails the gate, even if it shows only in tests that failed already', async () => {
  class AlsoStores extends GetsWrong {
    get(key, fallback) {
      if (super.__contains__(key) && super.__getitem__(key) === '') this.__setitem__('seen', 1);
      return super.get(key, fallback);
    }
  }
  const gate = await gateOf(GetsWrong, ['access/get-k-default/value']);
  const run = await gate(AlsoStores);
  expect([run.exitCode, run.changedTests]).toEqual([
    1,
    [{ name: 'access/get-k-default/value/empty-str', change: 'fails in another way', severity: 'data' }],
  ]);
  for (const text of [renderSummary(run), renderJunit(run.report)]) expect(text).toContain('value/empty-str');
  expect(renderBadge(run.report)).not.toMatch(/conforms|known/);
});

test('a test that passes again fails the gate, until the baseline is updated', async () => {
  class PartlyMended extends PlainDict {
    get(key, fallback) {
      const value = super.get(key, fallback);
      return value === '' ? value : value || fallback;
    }
  }
  const gate = await gateOf(GetsWrong, ['access']);
  const run = await gate(PartlyMended);
  expect([run.exitCode, changesOf(run)]).toEqual([1, ['passes']]);
  await gate(PartlyMended, { updateBaseline: true });
  expect([(await gate(PartlyMended)).exitCode, changesOf(await gate(GetsWrong))]).toEqual([0, ['fails']]);
});

test('a test that becomes unsupported fails the gate, though its operation is still there', async () => {
  class Declines extends PlainDict {
    get(key, fallback) {
      if (key === null) throw Object.assign(new Error('None'), { isUnsupported: true });
      return super.get(key, fallback);
    }
  }
  const run = await (await gateOf(PlainDict, ['access']))(Declines);
  expect([run.exitCode, changesOf(run), run.lost]).toEqual([1, ['is unsupported'], undefined]);
});

test('an update of a part leaves the record of the rest as it was', async () => {
  const gate = await gateOf(GetsWrong, ['core', 'access']);
  const before = gate.section().suite;
  for (const only of [['access'], ['core/clear']]) await gate(GetsWrong, { only, updateBaseline: true });
  expect([gate.section().suite, (await gate(GetsWrong, { only: ['access'] })).exitCode]).toEqual([before, 0]);
});

test('flakiness is excused for named tests alone', async () => {
  const miscounting = () => {
    let calls = 0;
    return class extends PlainDict {
      __len__() {
        return super.__len__() + Number(++calls === 300);
      }
    };
  };
  class PopsAtRandom extends PlainDict {
    static pops = 0;
    pop(key, fallback) {
      const value = super.pop(key, fallback);
      return ++PopsAtRandom.pops % 20 === 0 ? 'garbage' : value;
    }
  }
  const gate = await gateOf(miscounting(), ['core']);
  expect(Object.values(gate.section().suite.failing)).toMatchObject([{ flaky: true }]);
  expect([(await gate(miscounting())).exitCode, (await gate(PopsAtRandom, { maxFindings: 1 })).exitCode]).toEqual([
    0, 1,
  ]);
});

test.each(['1/baseline', '1/baseline-with-forms', '2/baseline-map', '2/baseline-brython'])(
  'released/%s keeps its entries and what was supported, in format 2',
  async (name) => {
    const path = fixture(`released/${name}.json`);
    const [{ suite: _, ...old }] = JSON.parse(readFileSync(path, 'utf8')).targets;
    const { formatVersion, targets } = await readBaseline(path);
    expect([formatVersion, targets[0]]).toMatchObject([2, old]);
    expect(targets[0].known.flatMap(({ forms = [] }) => forms).filter(({ python }) => !python?.length)).toEqual([]);
  },
);

test("release 2's record by position becomes one by name, which says what the tests do today", async () => {
  const [{ suite: record }] = (await readBaseline(fixture('released/2/baseline-map.json'))).targets;
  const names = new Set(suite().tests.map(({ name }) => name));
  expect([...Object.keys(record.failing), ...record.passing].filter((name) => !names.has(name))).toEqual([]);
  const now = (await gateOf(Map)).section().suite;
  const today = Object.keys(now.failing);
  const [failing, { passing }] = [Object.keys(record.failing), record];
  expect([failing.length > 200, passing.length > 500]).toEqual([true, true]);
  expect([
    failing.filter((name) => !today.includes(name) && !now.unsupported.includes(name)),
    passing.filter((name) => today.includes(name)),
  ]).toEqual([[], []]);
});

test("updating one target of a format 1 file keeps another's record", async () => {
  const released = JSON.parse(readFileSync(fixture('released/2/baseline-map.json'), 'utf8'));
  const folder = project({
    'known.json': JSON.stringify({ ...released, targets: [...released.targets, { name: 'PlainDict', known: [] }] }),
  });
  const [before] = (await readBaseline(folder.path('known.json'))).targets;
  await check(PlainDict, {
    only: ['access'],
    suiteOnly: true,
    baseline: folder.path('known.json'),
    updateBaseline: true,
  });
  expect(folder.json('known.json')).toMatchObject({ formatVersion: 2, targets: [before, { name: 'PlainDict' }] });
});
