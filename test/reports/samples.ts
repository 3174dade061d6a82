/** Runs and findings as a report holds them, for tests of what is said about one. */
export const finding = (changes = {}) => ({
  ...{ id: 'abc123', title: 'get misses a key', steps: 1, level: 'cpython', feature: 'core', cause: [] },
  ...{ python: "print({'a': 1}.get('a'))\n", explanation: 'It is there.' },
  ...{ program: [['str', 'a']], expected: ['1'], actual: ['None'] },
  ...changes,
});

export const counts = (passed, failed = 0, unsupported = 0, notRun = 0) => ({
  ...{ passed, failed, unsupported, notRun },
  total: passed + failed + unsupported + notRun,
});

export const feature = (changes = {}) => ({ steps: 100, supported: 4, checks: 4, ...changes });

export const run = (changes = {}) => ({
  ...{ target: './dict.ts', level: 'cpython', seed: 1, programs: 10, steps: 200, seconds: 2, status: 'complete' },
  oracle: { version: '3.13.0', pyodide: false },
  features: { core: feature(), views: feature() },
  skipped: { aboveLevel: 0, unsupported: 0, masked: 0 },
  ...{ notTested: [], divergences: [], known: [], stale: [] },
  ...changes,
});

export const report = (...runs) => ({ formatVersion: 1, runs: runs.map(run) });

export const unproven = (reason, ...checks) => ({
  features: { core: feature(), views: feature({ unproven: checks.map((check) => ({ check, reason })) }) },
});

/** A finding and a run with every optional part, and `text` wherever a target or a user has a say. */
export const leads = (text) => ({
  thrown: { message: `TypeError: ${text}`, stack: `    at get (${text}:7:3)` },
  where: [
    { file: `src/${text}.ts`, line: 7, excerpt: { first: 6, lines: ['get(key) {', `\treturn ${text};`, '}'] } },
    { file: 'src/table.ts', line: 30 },
  ],
  js: `new Dict().get(${text});\n`,
  symptoms: [{ title: `pop ${text}`, python: `d.pop(${text})\n` }],
  regression: true,
});

export const extras = (text) => ({
  suite: { dict: counts(90, 5, 3, 2), family: counts(0, 0, 50) },
  broken: { python: `d = {${text}}\n`, result: `raises ${text}` },
  ...{ lost: [`popitem ${text}`], gained: [`clear ${text}`], baselineAdvice: `Update it ${text}` },
  mended: [{ id: 'def456', title: `set ${text}` }],
  coverage: [{ file: `lib/${text}.ts`, lines: 40, unreached: [3, 4, 5, 9] }],
  scale: { reached: 65_537, notes: [`del is slow ${text}`] },
});
