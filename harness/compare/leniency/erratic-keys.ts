import { literalsAt } from '../../../program/keys-and-values.ts';
import { roleAt } from '../../../program/operations.ts';
import { type Expr, isNode, type Node, operationOf, type Program } from '../../../program/types.ts';
import { nodesOf } from '../../../program/walk.ts';

const isErratic = (key: Expr): boolean =>
  isNode(key) && key[0] === 'object' && (key[3] === 'always' || key[3] === 'raise');

/** `(k, v) in d.items()`, where only `v` is erratic, and agrees: asking it more often than CPython changes nothing. */
function asksForAgreeingValue([name, pair, view]: Node): boolean {
  if (name !== 'in' || operationOf(view) !== 'items' || operationOf(pair) !== 'tuple') return false;
  const [, key, value] = pair as Node;
  return operationOf(key) === 'str' && isErratic(value) && (value as Node)[3] === 'always';
}

/**
 * Whether a key whose `__eq__` agrees with anything, or raises, shares the program with keys of another hash. A dict
 * may ask `__eq__` of those too, and how often it is called is never compared.
 */
export function meetsOtherHashes(program: Program): boolean {
  const nodes = nodesOf(program);
  if (!nodes.some(isErratic)) return false;
  // The family asks __eq__ in ways of its own, which differ between versions.
  if (nodes.some(([name]) => /^(Counter|OrderedDict|ChainMap)$/.test(name))) return true;
  const assigned = new Map(nodes.filter(([name]) => name === 'assign').map(([, register, value]) => [register, value]));
  const harmless = new Set(nodes.filter(asksForAgreeingValue).map(([, pair]) => pair));
  const keys: Expr[] = [];
  for (const node of nodes) {
    if (node[0] === 'in' && operationOf(node[2]) === 'values') continue;
    const isSequence = (node[0] === 'list' || node[0] === 'tuple') && !harmless.has(node);
    for (const [index, part] of node.slice(1).entries()) {
      const resolved = assigned.get(part) ?? part;
      if (roleAt(node[0], index) === 'key' || (isSequence && isErratic(resolved))) keys.push(resolved);
    }
    if (node[0] === 'keyword') keys.push(node);
  }
  keys.push(...literalsAt(program, 'key').filter((literal) => operationOf(literal) !== 'object'));
  const hashes = new Set(keys.map((key) => (isNode(key) && key[0] === 'object' ? key[2] : 'built in')));
  hashes.delete('raise');
  return keys.some(isErratic) && hashes.size > 1;
}
