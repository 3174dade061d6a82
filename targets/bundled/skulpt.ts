import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Native, Target } from '../adapter/target.ts';
import { type Locate, require } from './locate.ts';

export function create(locate: Locate): Target {
  const main = locate('main.js');
  require(main);
  const { Sk } = globalThis as Native;
  const library = join(dirname(main), 'skulpt-stdlib.js');
  if (!Sk.builtinFiles && existsSync(library)) require(library);
  let output = '';
  Sk.configure({
    __future__: Sk.python3,
    output: (text: string) => {
      output += text;
    },
    read: (file: string) => {
      if (!(file in Sk.builtinFiles.files)) throw new Error(`no file ${file}`);
      return Sk.builtinFiles.files[file];
    },
  });
  Sk.importMainWithBody('<stdin>', false, 'pass', false);
  const mainName = new Sk.builtin.str('__main__');
  return {
    run(source) {
      output = '';
      // importMainWithBody would forget every module, and compile the library again for each program.
      if (Sk.sysmodules.mp$lookup(mainName)) Sk.abstr.objectDelItem(Sk.sysmodules, mainName);
      Sk.importModuleInternal_('<stdin>', false, '__main__', source, undefined, false, false);
      return output;
    },
  };
}
