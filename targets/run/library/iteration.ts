/** Python's builtins over iterables. Each pulls from the target's real iterator, as lazily as Python does. */
import { type Expr, isNode, type Node } from '../../../program/types.ts';
import { type Native, unsupported } from '../../adapter/target.ts';
import { Cursor, END, Range } from './cursor.ts';
import type { Keywords } from './displays.ts';
import { type Handlers, type Scope, strict, withKeywords } from './evaluate.ts';
import { calculate, exactIntegerOf, integerOf, isTruthy, order } from './host-values.ts';
import type { Machine } from './machine.ts';
import { Raised } from './signals.ts';

function mapped(source: Cursor, change: (item: Native) => Native): Cursor {
  return new Cursor(() => {
    const item = source.take();
    return item === END ? END : change(item);
  });
}

function filtered(source: Cursor, keep: (item: Native) => boolean): Cursor {
  return new Cursor(() => {
    let item = source.take();
    while (item !== END && !keep(item)) item = source.take();
    return item;
  });
}

/** `node` is [name, target, source, …]; its optional condition is at `conditionAt`. */
export function comprehension(
  node: Node,
  scope: Scope,
  conditionAt: number,
  produce: (inner: Scope) => Native,
): Cursor {
  const { machine } = scope;
  const inner = scope.child();
  const passing = filtered(machine.iterate(scope.evaluate(node[2])), (item) => {
    inner.bind(node[1], item);
    return node.length <= conditionAt || isTruthy(machine, inner.evaluate(node[conditionAt]));
  });
  return mapped(passing, () => produce(inner));
}

/** Once a generator or an islice has ended or raised, it stays ended. */
function fused(source: Cursor): Cursor {
  let isOver = false;
  return new Cursor(() => {
    if (isOver) return END;
    isOver = true;
    const item = source.take();
    isOver = item === END;
    return item;
  });
}

const callable = (native: Native): ((item: Native) => Native) =>
  typeof native === 'function' ? native : unsupported('calling this value');

const filter = (wanted: boolean) =>
  strict((machine, test, source) => {
    const apply = machine.read(test)?.kind === 'none' ? (item: Native) => item : callable(test);
    return filtered(machine.iterate(source), (item) => isTruthy(machine, apply(item)) === wanted);
  });

function zip(machine: Machine, sources: Native[], keywords: Keywords): Cursor {
  const cursors = sources.map((source) => machine.iterate(source));
  const isStrict = keywords.has('strict') && isTruthy(machine, keywords.get('strict'));
  return new Cursor(() => {
    const items = [];
    for (const cursor of cursors) {
      const item = cursor.take();
      if (item !== END) items.push(item);
      else if (!isStrict || (items.length === 0 && cursors.slice(1).every((rest) => rest.take() === END))) return END;
      else throw new Raised('ValueError');
    }
    return machine.makeTuple(items);
  });
}

function sorted(machine: Machine, source: Native, keywords: Keywords, descending: boolean): Native[] {
  const key = keywords.get('key');
  const keyOf = key === undefined || machine.read(key)?.kind === 'none' ? (item: Native) => item : callable(key);
  const keyed = machine
    .iterate(source)
    .drain()
    .map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => order(machine, a.key, b.key) * (descending ? -1 : 1)).map(({ item }) => item);
}

const extreme = (descending: boolean) =>
  withKeywords((machine, [source], keywords) => {
    const items = sorted(machine, source, keywords, descending);
    if (items.length === 0) throw new Raised('ValueError');
    return items[0];
  });

const finds = (machine: Machine, source: Native, truth: boolean): boolean =>
  filtered(machine.iterate(source), (item) => isTruthy(machine, item) === truth).take() !== END;

const elementsOf = (source: Expr, scope: Scope): Native[] =>
  isNode(source) && source[0] === 'items'
    ? scope.machine.readView(scope.evaluate(source[1]), 'items')
    : scope.machine.iterate(scope.evaluate(source)).drain();

export const iteration = {
  iter: strict((machine, source) => machine.iterate(source)),
  reversed: strict((machine, source) => machine.iterate(source, '__reversed__')),
  next: strict((_, cursor, ...fallback) => {
    const item = cursor instanceof Cursor ? cursor.take() : unsupported('next on this value');
    if (item === END && fallback.length === 0) throw new Raised('StopIteration');
    return item === END ? fallback[0] : item;
  }),
  'list()': (node, scope) => scope.machine.make('list', node.length > 1 ? elementsOf(node[1], scope) : []),
  'tuple()': strict((machine, source) => machine.makeTuple(machine.iterate(source).drain())),
  'set()': strict((machine, source) => machine.make('set', machine.iterate(source).drain())),
  range: strict((machine, ...bounds) => {
    const numbers = bounds.map((bound) => integerOf(machine, bound));
    const [start, stop, step = 1] = numbers.length === 1 ? [0, ...numbers] : numbers;
    if (step === 0) throw new Raised('ValueError');
    return new Range(start, stop, step);
  }),

  zip: withKeywords(zip),
  enumerate: withKeywords((machine, [source, ...rest], keywords) => {
    // None may be `undefined`, so only the count says whether there is a start.
    const given = keywords.has('start') ? [keywords.get('start')] : rest;
    let index = given.length === 0 ? 0n : exactIntegerOf(machine, given[0]);
    return mapped(machine.iterate(source), (item) => machine.makeTuple([machine.makeInt(index++), item]));
  }),
  map: strict((machine, change, source) => mapped(machine.iterate(source), callable(change))),
  filter: filter(true),
  filterfalse: filter(false),
  islice: strict((machine, source, count) => {
    const cursor = machine.iterate(source);
    let left = machine.read(count)?.kind === 'none' ? Number.POSITIVE_INFINITY : integerOf(machine, count);
    if (left < 0) throw new Raised('ValueError');
    return fused(new Cursor(() => (left-- > 0 ? cursor.take() : END)));
  }),
  generator: (node, scope) => fused(comprehension(node, scope, 4, (inner) => inner.evaluate(node[3]))),
  listcomp: (node, scope) =>
    scope.machine.make('list', comprehension(node, scope, 4, (inner) => inner.evaluate(node[3])).drain()),

  sorted: withKeywords((machine, [source], keywords) => {
    const descending = keywords.has('reverse') && isTruthy(machine, keywords.get('reverse'));
    return machine.make('list', sorted(machine, source, keywords, descending));
  }),
  min: extreme(false),
  max: extreme(true),
  sum: strict((machine, source) =>
    machine
      .iterate(source)
      .drain()
      .reduce((total, item) => {
        // CPython compensates rounding errors in a sum of floats, from 3.12 on.
        if (machine.read(item)?.kind === 'float') unsupported('a sum of floats');
        return calculate(machine, '+', total, item);
      }, machine.makeInt(0)),
  ),
  any: strict((machine, source) => machine.make('bool', finds(machine, source, true))),
  all: strict((machine, source) => machine.make('bool', !finds(machine, source, false))),
} satisfies Handlers;
