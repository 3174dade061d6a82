/** Windows and Yarn's Plug'n'Play, by simulation. */
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../wire/paths.ts';
import { project } from '../support/project.ts';
import { findAnyPython, need } from '../support/pythons.ts';

test('the launcher `py` is tried, and what it is given can pass through a .bat shim', async (context) => {
  const python = need(context, findAnyPython(), 'CPython');
  // cmd.exe ends a command at a newline, and a shim reads the other characters a second time.
  const shim = `#!/bin/sh\ncase "$*" in *[\\"%\\<\\>\\&\\|]* | *"\n"*) exit 1;; esac\nexec '${python}' "$@"`;
  const folder = project({ 'bin/py': shim });
  const env = { PATH: folder.path('bin'), DICTCONFORM_PYTHON: undefined };
  const { exitCode, all } = await folder.run('doctor map', { env });
  expect([exitCode, all]).toEqual([0, expect.not.stringContaining('Pyodide')]);
});

test("under Plug'n'Play, packages and the oracle's files are where its API says", async (context) => {
  const python = need(context, findAnyPython(), 'CPython');
  const folder = project({
    python: `#!/bin/sh\ncase "$*" in *unplugged*) exec '${python}' "$@";; esac\nexit 1`,
    'pnp.cjs': `const Module = require('node:module');
      const api = {
        resolveVirtual: () => __dirname + '/unplugged',
        resolveToUnqualified: (name) => ${JSON.stringify(packagePath('node_modules/'))} + name,
      };
      const { _load } = Module;
      Module._load = (name, ...rest) => (name === 'pnpapi' ? api : _load(name, ...rest));
      process.versions.pnp = '3';`,
  });
  cpSync(packagePath('oracle/python'), folder.path('unplugged'), { recursive: true });
  const env = { NODE_OPTIONS: `--require ${folder.path('pnp.cjs')}` };
  const { exitCode, all } = await folder.run('doctor pycollections --python ./python', { env });
  expect([exitCode, all]).toEqual([0, expect.stringContaining('pycollections loads')]);
});
