import { pathToFileURL } from 'node:url';
import type { Target } from '../adapter/target.ts';
import type { Locate } from './locate.ts';

export async function create(locate: Locate): Promise<Target> {
  const { loadMicroPython } = await import(pathToFileURL(locate('micropython.mjs')).href);
  let output = '';
  const stdout = (line: string): void => {
    output += `${line}\n`;
  };
  const interpreter = await loadMicroPython({ stdout, heapsize: 16 * 1024 * 1024 });
  return {
    run(source) {
      output = '';
      interpreter.runPython(source);
      return output;
    },
  };
}
