import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Arbitraries } from '../generators/values/open.ts';
import { InputError, messageOf } from '../program/errors.ts';

async function importArbitraries(path: string): Promise<Record<string, unknown>> {
  if (!existsSync(path)) throw new InputError(`The file of arbitraries ${path} does not exist.`);
  const { importFile } = await import('../targets/load/import/index.ts');
  const module = await importFile(resolve(path)).catch((error) => {
    throw new InputError(`${path} could not be imported: ${messageOf(error)}`);
  });
  return { ...Object(module.default), ...module };
}

/** A user's arbitraries, given as they are or as the path of a module that exports them. */
export async function loadArbitraries(given: Arbitraries | string | undefined): Promise<Arbitraries> {
  if (given === undefined) return {};
  const { keys, values } = typeof given === 'string' ? await importArbitraries(given) : given;
  const found = [keys, values].filter((one) => one !== undefined);
  if (found.length > 0 && found.every((one) => typeof Object(one).generate === 'function'))
    return { keys, values } as Arbitraries;
  const label = typeof given === 'string' ? given : 'The option `arbitraries`';
  throw new InputError(`${label} must have \`keys\`, \`values\` or both, each a fast-check arbitrary.`);
}
