import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { packagePath } from '../wire/paths.ts';
import { release1, thisBuild } from './builds.ts';
import { shuffled } from './draw.ts';
import { chosen, huntEach } from './hunt.ts';
import type { Options } from './options.ts';
import { type Fault, readSources } from './patched-copy.ts';

/** An item of a set's faults.json. */
interface Entry extends Omit<Fault, 'patch'> {
  find: string;
  replace: string;
}

const toFault = ({ find, replace, ...rest }: Entry): Fault => ({
  ...rest,
  id: String(rest.id),
  patch(text) {
    const parts = text.split(find);
    if (parts.length !== 2) throw new Error(`What ${rest.id} replaces is in ${rest.file} ${parts.length - 1} times.`);
    return parts.join(replace);
  },
});

export async function benchBlind(options: Options): Promise<void> {
  const folder = resolve(packagePath('bench/blind'), options.set ?? '');
  const list = join(folder, 'faults.json');
  if (!existsSync(list)) throw new Error('--set needs the name of a folder in bench/blind.');
  const all = (JSON.parse(readFileSync(list, 'utf8')) as Entry[]).map(toFault);
  const sample = shuffled(all, options.seed, ({ id }) => id).slice(0, options.sample);
  const faults = options.faults ? chosen(all, options.faults) : all.filter((fault) => sample.includes(fault));
  const build = await (options.isRelease1 ? release1() : thisBuild());
  for (const adapter of options.targets ?? ['target.ts']) {
    const subject = { home: `bench/blind/${basename(folder)}`, files: readSources(folder), adapter };
    await huntEach(`The blind set ${basename(folder)}`, faults, { build, subject, options });
  }
}
