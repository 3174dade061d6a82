import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Native, Target } from '../adapter/target.ts';
import { type Locate, require } from './locate.ts';

const CAPTURE = `
import sys
class Output:
    def write(self, text): __BRYTHON__.dictconformWrite(text)
    def flush(self): pass
sys.stdout = sys.stderr = Output()
`;

function difference(this: Set<unknown>, other: Set<unknown>): Set<unknown> {
  return new Set([...this].filter((item) => !other.has(item)));
}

export function create(locate: Locate): Target {
  const main = locate('brython.js');
  // Node 20 lacks this, and with Brython's own stand-in no module that is written in JavaScript can be imported.
  if (!('difference' in Set.prototype))
    Object.defineProperty(Set.prototype, 'difference', { value: difference, writable: true, configurable: true });
  // Brython expects a browser, but needs only these few globals of one.
  Object.assign(globalThis, {
    self: globalThis,
    window: globalThis,
    name: '',
    location: pathToFileURL(main),
    addEventListener() {},
  });
  const $B: Native = require(main).__BRYTHON__ ?? (globalThis as Native).__BRYTHON__;
  Object.assign(globalThis, { $B, _b_: $B.builtins, __BRYTHON__: $B, document: { dispatchEvent() {} } });
  require(join(dirname(main), 'brython_stdlib.js'));
  let output = '';
  $B.dictconformWrite = (text: string) => {
    output += text;
  };
  $B.runPythonSource(CAPTURE);
  return {
    run(source) {
      output = '';
      // Brython logs whole objects for its own developers, which can take longer than the module.
      const { log } = console;
      console.log = () => {};
      try {
        $B.runPythonSource(source, 'program');
      } catch (error) {
        throw new Error(output || String((error as Native)?.message ?? $B.class_name(error)));
      } finally {
        console.log = log;
      }
      return output;
    },
  };
}
