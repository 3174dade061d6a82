/** The order of findings in every rendering: what to mend first. */
import type { Feature } from '../program/features.ts';
import { propertiesOf } from '../program/key-kinds.ts';
import { everyKeyIn } from '../program/keys-and-values.ts';
import type { Node, Program } from '../program/types.ts';
import { nodesOf, some } from '../program/walk.ts';
import { largestCount } from '../program/work.ts';
import { type Divergence, type Severity, severities } from './report.ts';
import { severityAtEnd, severityOf } from './severity.ts';

const EVERYDAY = new Set([
  ...['str', 'int', 'float', 'tuple', 'list', 'assign', 'print', 'for', 'if', 'range', 'listcomp', 'type', 'keyword'],
  ...['dict', 'dict()', 'unpack', 'dictcomp', 'fromkeys', 'copy', 'update', '|', '|=', '==', '!=', 'repr', 'str()'],
  ...['getitem', 'setitem', 'delitem', 'item+=', 'in', 'not in', 'len', 'bool', 'not', 'get', 'setdefault', 'pop'],
  ...['popitem', 'clear', 'keys', 'values', 'items', 'list()', 'sorted', 'reversed', 'zip', '+'],
]);
const COMMON_TYPES = new Set(['defaultdict', 'Counter', 'OrderedDict']);
const RARE = new Set(['object', 'class', 'subclass', 'Keyed', 'ChainMap', 'UserDict', 'MappingProxyType', 'mapping']);
const PLAIN_KEY = new Set([
  ...['other-str', 'numeric-str', 'long-str', 'int', 'negative', 'bool', 'none', 'tuple'],
  // A list as a key is an everyday mistake.
  'unhashable',
]);
const LARGE = 1000;
/** A test in plain Python has no program to judge by. Those of other features have a class of the user's. */
const RARITY_IN_PYTHON: Partial<Record<Feature, number>> = {
  namespaces: 2,
  formatting: 2,
  serialization: 2,
  reentrancy: 10,
};

const holdsItself = ([name, dict, , value]: Node): boolean =>
  name === 'setitem' && some(value, (expr) => expr === dict);

/** 0 for ordinary code. It grows with less usual operations, then types, and most with user classes, odd keys or rare types. */
function rarityOf(program: Program): number {
  const nodes = nodesOf(program);
  const has = (isWanted: (name: string) => boolean): boolean => nodes.some(([name]) => isWanted(name));
  const keyProperties = everyKeyIn(program).flatMap(propertiesOf);
  const weighted: [boolean, number][] = [
    [has((name) => !EVERYDAY.has(name) && !COMMON_TYPES.has(name)), 1],
    [largestCount(program) > LARGE, 1],
    [has((name) => COMMON_TYPES.has(name)) || nodes.some(holdsItself), 2],
    [has((name) => RARE.has(name)) || keyProperties.some((property) => !PLAIN_KEY.has(property)), 5],
  ];
  return weighted.reduce((sum, [applies, weight]) => sum + (applies ? weight : 0), 0);
}

/** Wrong data and crashes are equally harmful. */
const harmOf = (severity: Severity): number => Math.max(1, severities.indexOf(severity));

type Form = Pick<Divergence, 'program' | 'expected' | 'actual'>;

const firstDifference = (ours: readonly number[], theirs: readonly number[]): number =>
  ours.map((part, at) => part - theirs[at]).find(Boolean) ?? 0;

const urgencyOf = (severity: Severity, rarity: number): number[] => [
  harmOf(severity),
  rarity,
  severities.indexOf(severity),
];

/** Below 0 if the first program is the one to show a fault by: it does more harm, or is more ordinary. */
export const compareForms = (one: Form, other: Form): number =>
  firstDifference(
    urgencyOf(severityAtEnd(one), rarityOf(one.program)),
    urgencyOf(severityAtEnd(other), rarityOf(other.program)),
  );

function rankOf(finding: Divergence): number[] {
  const { outside = false, program, test, feature, tests = [], steps, id } = finding;
  const rarity = test ? (RARITY_IN_PYTHON[feature] ?? 5) : rarityOf(program);
  return [Number(outside), ...urgencyOf(severityOf(finding), rarity), -tests.length, steps, Number.parseInt(id, 16)];
}

export const rankedBy = <Item>(items: readonly Item[], findingOf: (item: Item) => Divergence): Item[] =>
  items
    .map((item) => ({ item, rank: rankOf(findingOf(item)) }))
    .sort((one, other) => firstDifference(one.rank, other.rank))
    .map(({ item }) => item);

/** The findings in order, each with its severity. */
export const ranked = (findings: readonly Divergence[]): Divergence[] =>
  rankedBy(findings, (finding) => finding).map((finding) => ({ ...finding, severity: severityOf(finding) }));
