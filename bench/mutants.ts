import { join } from 'node:path';
import { release1, thisBuild } from './builds.ts';
import { pairsOf, shuffled } from './draw.ts';
import { chosen, huntEach, huntPairs } from './hunt.ts';
import type { Options } from './options.ts';
import { readSources } from './patched-copy.ts';
import { mutantsOf } from './stryker.ts';

const HOME = 'targets/reference';
const ADAPTER = `import { adaptReference } from '../bundled/reference.ts';
import * as reference from './index.ts';
export default adaptReference(reference);
`;

export async function benchMutants(options: Options): Promise<void> {
  const { seed, targets, count, pairs = 20 } = options;
  const build = await (options.isRelease1 ? release1() : thisBuild());
  const files = readSources(join(build.root, HOME));
  const all = (await mutantsOf(files)).filter(({ file }) => targets?.includes(file) ?? true);
  const drawn = options.faults ? chosen(all, options.faults) : shuffled(all, seed, ({ id }) => id).slice(0, count);
  const subject = { home: HOME, files: { ...files, 'adapter.ts': ADAPTER }, adapter: 'adapter.ts' };
  const hunt = { build, subject, options };
  // Some mutants change nothing, or only the wording of an error, so no check could catch them all.
  const caught = await huntEach(`${drawn.length} of ${all.length} mutants of the reference`, drawn, hunt);
  const unrelated = pairsOf(caught).filter(([first, second]) => first.file < second.file);
  const drawnPairs = shuffled(unrelated, seed, ([first, second]) => first.id + second.id).slice(0, pairs);
  if (drawnPairs.length > 0) await huntPairs(drawnPairs, hunt);
}
