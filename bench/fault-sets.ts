/** The sets of faults: the zoo, Stryker's mutants of the reference, and the deep sets in bench/blind. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Level } from '../index.ts';
import { zoo } from '../test/zoo/index.ts';
import { packagePath } from '../wire/paths.ts';
import { release2 } from './builds.ts';
import { shuffled } from './draw.ts';
import { type Fault, readSources, type Subject } from './patched-copy.ts';
import { mutantsOf } from './stryker.ts';
import { linesOfProperty } from './syntax.ts';

export interface FaultSet {
  name: string;
  subject: Subject;
  faults: Fault[];
}

const MUTANTS = 60;
const ADAPTER = 'adapter.ts';

const blindSets = (): string[] => readdirSync(packagePath('bench/blind')).sort();

export const faultSetNames = (): string[] => ['zoo', ...blindSets(), 'mutants'];

/** Each fault wraps methods of the build's reference, and its place is the code that does so. */
function zooSet(): Omit<FaultSet, 'name'> {
  const sources = readSources(packagePath('test/zoo'));
  const adapter = `import { zoo } from './index.ts';
import { withPlanted } from './mutant.ts';
export default withPlanted([].map((index) => zoo[index]));`;
  const faults = zoo.map(({ name, level }: { name: string; level?: Level }, index: number): Fault => {
    const [place] = Object.entries(sources).flatMap(([file, text]) => {
      const lines = linesOfProperty(text, name);
      return lines ? { file, lines } : [];
    });
    return { id: name, level, place, file: ADAPTER, patch: (text) => text.replace('].map', `${index}, ].map`) };
  });
  const files = { ...sources, [ADAPTER]: adapter };
  return { subject: { home: 'test/zoo', files, adapter: ADAPTER, wrapsReference: true }, faults };
}

/** They are made from release 2's reference, so that a change to ours does not draw others. */
async function mutantSet(seed: number): Promise<Omit<FaultSet, 'name'>> {
  const home = 'targets/reference';
  const sources = readSources(join((await release2()).root, home));
  const adapter = `import { adaptReference } from '../bundled/reference.ts';
import * as reference from './index.ts';
export default adaptReference(reference);`;
  const faults = shuffled(await mutantsOf(sources), seed, ({ id }) => id).slice(0, MUTANTS);
  return { subject: { home, files: { ...sources, [ADAPTER]: adapter }, adapter: ADAPTER }, faults };
}

/** An item of a set's faults.json. */
interface Listed {
  id: string;
  file: string;
  lines: [number, number];
  find: string;
  replace: string;
}

function toFault({ id, file, lines, find, replace }: Listed): Fault {
  function patch(text: string): string {
    const parts = text.split(find);
    if (parts.length !== 2) throw new Error(`What ${id} replaces is in ${file} ${parts.length - 1} times.`);
    return parts.join(replace);
  }
  return { id: String(id), file, place: { file, lines }, patch };
}

function blindSet(name: string): Omit<FaultSet, 'name'> {
  if (!blindSets().includes(name)) throw new Error(`There is no set '${name}'.`);
  const home = `bench/blind/${name}`;
  const listed: Listed[] = JSON.parse(readFileSync(packagePath(`${home}/faults.json`), 'utf8'));
  return {
    subject: { home, files: readSources(packagePath(home)), adapter: 'target.ts' },
    faults: listed.map(toFault),
  };
}

export async function openFaultSet(name: string, seed: number): Promise<FaultSet> {
  return { name, ...(name === 'zoo' ? zooSet() : name === 'mutants' ? await mutantSet(seed) : blindSet(name)) };
}
