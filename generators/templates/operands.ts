/** Every mapping type as an operand of every other. The pairs that have a plain dict on one side are in merging.ts. */
import { type DictType, dictTypes } from '../../program/features.ts';
import type { Expr, Node } from '../../program/types.ts';
import type { Builder } from '../builder.ts';
import { contents, except, type Maker, partnered, templates } from './template.ts';

/** A display whose values suit a Counter too. */
const counted = (b: Builder): Node => [
  'dict',
  ...b.random.several(0, 3, () => [b.key(), b.random.between(1, 3)]).flat(),
];

const NAMES: Partial<Record<DictType, string>> = { subclassing: 'subclass' };

function withOperand(name: string, hold: (b: Builder, source: Node) => Expr): Record<string, Maker> {
  return {
    [`d | ${name}`]: (b) => ['|', b.d, hold(b, counted(b))],
    [`d == ${name}`]: (b) => [
      b.random.pick(['==', '!='] as const),
      b.d,
      hold(b, b.random.chance(0.7) ? ['dict()', b.d] : counted(b)),
    ],
    [`d.update(${name})`]: (b) => {
      b.emit(['update', b.d, hold(b, counted(b))]);
      return contents(b.d);
    },
  };
}

const proxyOf = (_: Builder, source: Node): Expr => ['MappingProxyType', source];

export const operands = [
  ...dictTypes
    .filter((type) => type !== 'dict' && type !== 'subclass')
    .flatMap((type) =>
      partnered(
        type,
        templates(
          'merging',
          except('dict', 'subclass', type),
          withOperand(NAMES[type] ?? type, (b, source) => b.construct(type, source)),
        ),
      ),
    ),
  ...templates('mappingproxy', except('subclass'), {
    ...withOperand('proxy', proxyOf),
    'proxy | d': (b) => ['|', proxyOf(b, counted(b)), b.d],
    'proxy == d': (b) => ['==', proxyOf(b, b.random.chance(0.7) ? ['dict()', b.d] : counted(b)), b.d],
  }),
  ...templates('comparison-and-text', except('dict'), {
    'dict == d': (b) => [
      b.random.pick(['==', '!='] as const),
      b.random.chance(0.7) ? ['dict()', b.d] : b.other('dict'),
      b.d,
    ],
  }),
  ...templates('merging', except('dict'), {
    '{**d}': (b) => contents(['unpack', b.d]),
    'dict |= d': (b) => {
      const plain = b.other('dict');
      b.emit(['|=', plain, b.d]);
      return contents(plain);
    },
  }),
];
