import { type DictType, dictTypes } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { list, str } from '../../program/values.ts';
import type { Builder } from '../builder.ts';
import { contents, except, type Maker, templates } from './template.ts';

interface Copier {
  copy(dict: string): Expr;
  type?(original: DictType): DictType;
}

const copiers: Record<string, Copier> = {
  'd.copy()': {
    copy: (d) => ['copy', d],
    type: (type) => (type === 'subclass' || type === 'subclassing' ? 'dict' : type),
  },
  'dict(d)': { copy: (d) => ['dict()', d], type: () => 'dict' },
  'copy.copy(d)': { copy: (d) => ['copy.copy', d] },
  'copy.deepcopy(d)': { copy: (d) => ['copy.deepcopy', d] },
};

const bindCopy = (b: Builder, { copy, type }: Copier): string => b.bind(copy(b.d), type?.(b.type) ?? b.type);

const forEachCopier = (suffix: string, make: (b: Builder, copier: Copier) => Expr): Record<string, Maker> =>
  Object.fromEntries(Object.entries(copiers).map(([name, copier]) => [name + suffix, (b: Builder) => make(b, copier)]));

export const copies = [
  ...templates('copies', dictTypes, {
    'alias = d': (b) => {
      b.emit(['setitem', b.bind(b.d, b.type), b.key(), b.value()]);
      return contents(b.d);
    },
    ...forEachCopier('', (b, copier) => contents(bindCopy(b, copier))),
    ...forEachCopier(' is independent', (b, copier) => {
      const both = [bindCopy(b, copier), b.d];
      const changed = b.random.below(2);
      b.emit(
        b.random.chance(0.7) ? ['setitem', both[changed], b.key(), b.value()] : ['delitem', both[changed], b.key()],
      );
      return contents(both[1 - changed]);
    }),
  }),
  ...templates(
    'copies',
    except('dict'),
    forEachCopier(' has its type', (b, { copy }) => ['typename', copy(b.d)]),
  ),
  ...templates('copies', except('Counter'), {
    ...forEachCopier(' and shared values', (b, { copy }) => {
      b.emit(['setitem', b.d, str('p'), b.random.chance(0.7) ? list() : ['dict']]);
      return ['is', ['getitem', copy(b.d), str('p')], ['getitem', b.d, str('p')]];
    }),
  }),
  ...templates('copies', ['dict', 'OrderedDict'], {
    'd[k] = d': (b) => ['setitem', b.d, b.key(), b.d],
    'd[k] = other': (b) => ['setitem', b.d, b.key(), b.other()],
    ...forEachCopier(' of a dict that holds itself', (b, copier) => {
      b.emit(['setitem', b.d, str('t'), b.d]);
      const copy = bindCopy(b, copier);
      return ['is', ['getitem', copy, str('t')], copy];
    }),
  }),
];
