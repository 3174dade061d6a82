/** The reference with the zoo faults that the environment names, for a process of its own: some of them never return. */
import { zoo } from '../test/zoo/index.ts';
import { withPlanted } from '../test/zoo/mutant.ts';

const names: string[] = JSON.parse(process.env.DICTCONFORM_ZOO ?? '[]');

export default withPlanted(names.map((wanted) => zoo.find(({ name }) => name === wanted)));
