import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type CheckOptions, check, type Run, replay } from '../index.ts';
import { zoo } from '../test/zoo/index.ts';
import { scratchFolder } from './builds.ts';
import { pairsOf, shuffled } from './draw.ts';
import type { Options } from './options.ts';
import { share, startTable } from './table.ts';
import { isChosen, type ZooFault } from './zoo.ts';

type Pair = [first: ZooFault, second: ZooFault];

function targetWith(faults: readonly ZooFault[]): string {
  process.env.DICTCONFORM_ZOO = JSON.stringify(faults.map(({ name }) => name));
  return fileURLToPath(new URL('zoo-dict.mjs', import.meta.url));
}

const checkWith = async (faults: readonly ZooFault[], options: CheckOptions): Promise<Run> =>
  (await check(targetWith(faults), options)).runs[0];

/** Half of them have the first findings of both faults in one feature. */
async function drawPairs(options: Options): Promise<{ pair: Pair; isNear: boolean }[]> {
  const { python, runs, seed, pairs: count = 40 } = options;
  const features = new Map<ZooFault, string | undefined>();
  async function featureOf(fault: ZooFault): Promise<string | undefined> {
    if (!features.has(fault))
      features.set(fault, (await checkWith([fault], { python, runs, maxFindings: 1 })).divergences[0]?.feature);
    return features.get(fault);
  }
  const all = pairsOf<ZooFault>(zoo.filter((fault: ZooFault) => !fault.level));
  const drawn: { pair: Pair; isNear: boolean }[] = [];
  for (const pair of shuffled(all, seed, ([first, second]) => first.name + second.name)) {
    if (drawn.length === count) break;
    if (!isChosen(pair[1], options)) continue;
    const [first, second] = [await featureOf(pair[0]), await featureOf(pair[1])];
    const isNear = first === second;
    if (first && second && drawn.filter((one) => one.isNear === isNear).length < count / 2)
      drawn.push({ pair, isNear });
  }
  return drawn;
}

/** Whether a program that shows the second fault alone passes with the first, and fails with both. */
async function canShow([first, second]: Pair, { python, runs }: Options): Promise<boolean> {
  const cases = scratchFolder();
  await checkWith([second], { python, runs, cases });
  const statuses = async (faults: ZooFault[]): Promise<string[]> =>
    (await replay([cases], targetWith(faults), { python })).cases.map((one) => one.status);
  const [before, after] = [await statuses([first]), await statuses([first, second])];
  return before.some((status, index) => status === 'conforms' && after[index] === 'diverges');
}

export async function benchPairs(options: Options): Promise<void> {
  const { python, runs } = options;
  const printRow = startTable('A baseline of the first fault, and then both', ['outcome    ', 'one feature', 'faults']);
  const outcomes: string[] = [];
  for (const { pair, isNear } of await drawPairs(options)) {
    const baseline = join(scratchFolder(), 'baseline.json');
    await checkWith([pair[0]], { python, runs, baseline, updateBaseline: true });
    const fails = async (faults: readonly ZooFault[]): Promise<boolean> => {
      const { divergences, stale, lost = [] } = await checkWith(faults, { python, runs, baseline, maxFindings: 1 });
      return divergences.length + stale.length + lost.length > 0;
    };
    if (await fails([pair[0]])) throw new Error(`${pair[0].name} fails its own baseline.`);
    const hasFailed = await fails(pair);
    const outcome = hasFailed ? 'fails' : (await canShow(pair, options)) ? 'LET THROUGH' : 'covered';
    outcomes.push(outcome);
    printRow(outcome, isNear ? 'yes' : 'no', `${pair[0].name} + ${pair[1].name}`);
  }
  const count = (outcome: string): string => share(outcomes.filter((one) => one === outcome).length, outcomes.length);
  console.log(`
  The run fails: ${count('fails')}
  Covered, as no program found for the second fault passes with the first and fails with both: ${count('covered')}
  Let through: ${count('LET THROUGH')}`);
}
