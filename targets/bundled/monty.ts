import { pathToFileURL } from 'node:url';
import type { Target } from '../adapter/target.ts';
import type { Locate } from './locate.ts';

export async function create(locate: Locate): Promise<Target> {
  const { Monty } = await import(pathToFileURL(locate('wrapper.js')).href);
  return {
    run(source) {
      let output = '';
      const printCallback = (_stream: string, text: string): void => {
        output += text;
      };
      new Monty(source).run({ printCallback });
      return output;
    },
  };
}
