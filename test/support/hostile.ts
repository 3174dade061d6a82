export const HOSTILE = '</script><img src=x>]]> ``` | "\' \x1b[31m \0 \ud800 \n# heading';

/** A report that has `HOSTILE` wherever a target or a user has a say. */
export function hostileReport(changes = {}) {
  const text = { title: HOSTILE, python: HOSTILE, explanation: HOSTILE, replay: HOSTILE, note: HOSTILE };
  const traces = { program: [['str', HOSTILE]], expected: [HOSTILE], actual: [`@${HOSTILE}`] };
  const run = {
    ...{ target: HOSTILE, level: 'cpython', seed: 1, programs: 1, steps: 1, seconds: 1, status: 'complete' },
    oracle: { version: '3.13.0', pyodide: false },
    features: { core: { steps: 1, supported: 5, checks: 10 } },
    notTested: [{ feature: 'core', what: HOSTILE, lacking: 'target', reason: HOSTILE }],
    skipped: { aboveLevel: 0, unsupported: 0, masked: 0 },
    divergences: [{ id: 'abc123', steps: 1, level: 'cpython', feature: 'core', cause: [], ...text, ...traces }],
    known: [],
    stale: [{ id: 'def456', title: HOSTILE }],
  };
  return { formatVersion: 1, runs: [{ ...run, ...changes }] };
}
