/** The one table by which a change to the suite, the search or grouping is judged. */
import { release2, thisBuild } from './builds.ts';
import { scoreCatches } from './catches.ts';
import { faultSetNames, openFaultSet } from './fault-sets.ts';
import type { Options } from './options.ts';
import { scorePairs } from './pairs.ts';
import { scoreRegressions } from './regressions.ts';
import { type Row, toMarkdown } from './table.ts';
import { scoreThirdParty } from './third-party.ts';

export async function scorecard(options: Options): Promise<void> {
  const { wants, sets = [...faultSetNames(), 'pairs', 'regressions', 'third-party'] } = options;
  const build = await (options.isRelease2 ? release2() : thisBuild());
  const [faults, pairs]: Row[][] = [[], []];
  const tables: Row[][] = [faults, pairs];
  for (const name of sets) {
    if (name === 'pairs') {
      if (wants('baseline') || wants('reported')) pairs.push(await scorePairs(build, options));
    } else if (name === 'regressions') {
      if (wants('baseline')) tables.push([await scoreRegressions(build, options)]);
    } else if (name === 'third-party') {
      if (wants('seconds') || wants('kept')) tables.push(await scoreThirdParty(build, options));
    } else if (wants('caught') || wants('findings') || wants('place')) {
      faults.push(await scoreCatches(build, await openFaultSet(name, options.seed), options));
    }
  }
  for (const rows of tables) if (rows.length > 0) console.log(`\n${toMarkdown(rows)}`);
}
