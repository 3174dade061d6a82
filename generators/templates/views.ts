import { dictTypes } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { list, tuple } from '../../program/values.ts';
import type { Builder, ViewName } from '../builder.ts';
import { dictBased, type Maker, templates } from './template.ts';

const setLike = (b: Builder): ViewName => (b.random.chance(0.65) ? 'keys' : 'items');

const elements = (b: Builder, kind: 'list' | 'set', view: ViewName): Expr =>
  b.collection(kind, 0, 3, () => (view === 'keys' ? b.key() : b.pair()));

const operands: Record<string, (b: Builder, view: ViewName) => Expr> = {
  view: (b, view) => [b.random.chance(0.85) ? view : setLike(b), b.relative()],
  set: (b, view) => elements(b, 'set', view),
  list: (b, view) => elements(b, 'list', view),
  iterator: (b, view) => ['iter', elements(b, 'list', view)],
};

function binary(
  symbol: '&' | '|' | '-' | '^' | '==' | '!=' | '<' | '<=' | '>' | '>=',
  kinds: string[],
): [string, Maker][] {
  return kinds.flatMap((kind): [string, Maker][] => {
    const maker =
      (isReflected: boolean): Maker =>
      (b) => {
        const view = setLike(b);
        const [own, operand] = [b.view(view), operands[kind](b, view)];
        return isReflected ? [symbol, operand, own] : [symbol, own, operand];
      };
    const forward: [string, Maker] = [`view ${symbol} ${kind}`, maker(false)];
    return kind === 'view' ? [forward] : [forward, [`${kind} ${symbol} view`, maker(true)]];
  });
}

const isdisjoint = Object.entries(operands).map(([kind, operand]): [string, Maker] => [
  `view.isdisjoint(${kind})`,
  (b) => {
    const view = setLike(b);
    return ['isdisjoint', b.view(view), operand(b, view)];
  },
]);

const afterInsert =
  (read: (view: string) => Expr): Maker =>
  (b) => {
    const view = b.storedView(b.viewName());
    b.emit(['setitem', b.d, b.key(), b.value()]);
    return read(view);
  };

export const views = [
  ...templates('views', dictTypes, {
    'list(d.keys())': (b) => ['list()', b.view('keys')],
    'list(d.values())': (b) => ['list()', b.view('values')],
    'a view read twice': (b) => {
      const view = b.storedView(b.viewName());
      b.emit(['list()', view]);
      return ['list()', view];
    },
    'a view after an insert': afterInsert((view) => ['list()', view]),
    'len(view)': (b) => ['len', b.view()],
    'len(view) after an insert': afterInsert((view) => ['len', view]),
    'bool(view)': (b) => ['bool', b.view()],
    'k in d.keys()': (b) => ['in', b.anyKey(), b.view('keys')],
    'v in d.values()': (b) => ['in', b.value(), b.view('values')],
    '(k, v) in d.items()': (b) => ['in', tuple(b.anyKey(), b.value()), b.view('items')],
  }),
  ...templates('views', dictBased, {
    'non-pair in d.items()': (b) => [
      'in',
      b.random.pick([list(b.key(), b.value()), tuple(b.key()), tuple(b.key(), b.value(), 1), 5]),
      b.view('items'),
    ],
    'list(reversed(view))': (b) => ['list()', ['reversed', b.view()]],
    'd.values() == d.values()': (b) => ['==', b.view('values'), b.view('values')],
  }),
  ...templates('views', ['dict', 'OrderedDict'], {
    ...Object.fromEntries([
      ...(['&', '|', '-', '^'] as const).flatMap((symbol) => binary(symbol, Object.keys(operands))),
      ...(['==', '!=', '<', '<=', '>', '>='] as const).flatMap((symbol) => binary(symbol, ['view', 'set'])),
      ...binary('==', ['list']),
      ...(['<', '<=', '>', '>='] as const).flatMap((symbol) => binary(symbol, ['list'])),
      ...isdisjoint,
    ]),
    'view.isdisjoint(itself)': (b) => {
      const view = b.storedView(setLike(b));
      return ['isdisjoint', view, view];
    },
    'view & non-iterable': (b) => [b.random.pick(['&', '|', '-', '^', 'isdisjoint'] as const), b.view('keys'), 5],
  }),
  ...templates('views', ['dict'], {
    ...Object.fromEntries(
      (['&', '|', '-', '^'] as const).flatMap((symbol): [string, Maker][] => [
        [`view ${symbol} dict`, (b) => [symbol, b.view('keys'), b.other()]],
        [`dict ${symbol} view`, (b) => [symbol, b.other(), b.view('keys')]],
      ]),
    ),
  }),
];
