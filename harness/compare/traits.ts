import type { DictType } from '../../program/features.ts';
import type { OperationName } from '../../program/operations.ts';
import { remembering } from '../../program/remembering.ts';

/** An operation as it was run: `pop(dict,miss)!KeyError`. */
export interface OperationTrait {
  kind: 'operation';
  name: OperationName;
  /** What each operand was: `dict`, `view`, `hit` or `miss` for a key, `last=` for a keyword, and so on. */
  operands: readonly string[];
  raised?: string;
}

/** A step of a live iterator: `advance(started,changed)!RuntimeError`. */
export interface AdvanceTrait {
  kind: 'advance';
  stage: 'unstarted' | 'started' | 'finished' | 'failed';
  /** The dict has changed since the iterator was made. */
  isStale: boolean;
  raised?: string;
}

type Reading =
  | OperationTrait
  | AdvanceTrait
  | { kind: 'key'; sort: string }
  | { kind: 'value'; sort: string }
  | { kind: 'size'; atLeast: number }
  | { kind: 'deletions'; atLeast: number }
  | { kind: 'type'; type: Exclude<DictType, 'dict'> }
  | { kind: 'stored-view' }
  | { kind: 'reinsert' }
  | { kind: 'shape' };

/** One thing that a step involves. `text` is its spelling on the wire and in reports. */
export type Trait = Reading & { text: string };

function read(text: string): Reading {
  const [, label, detail] = /^(\w+):(.*)/s.exec(text) ?? [];
  if (label === 'key' || label === 'value') return { kind: label, sort: detail };
  if (label === 'size' || label === 'deletions') return { kind: label, atLeast: Number(detail) };
  if (label === 'type') return { kind: label, type: detail as Exclude<DictType, 'dict'> };
  const [, name, inside, raised] = (label ? null : /^(.+?)\(([^()]*)\)(?:!(\w+))?$/.exec(text)) ?? [];
  if (name === undefined) return { kind: label ?? text } as Reading;
  const operands = inside ? inside.split(',') : [];
  return name === 'advance'
    ? { kind: 'advance', stage: operands[0] as AdvanceTrait['stage'], isStale: operands.length > 1, raised }
    : { kind: 'operation', name: name as OperationName, operands, raised };
}

// Never emptied: there are a few thousand spellings, and traits are compared by identity.
const traits = new Map<string, Trait>();

/** The one record for a spelling. Nothing else takes such text apart. */
export function traitOf(text: string): Trait {
  let trait = traits.get(text);
  if (!trait) {
    trait = { ...read(text), text };
    traits.set(text, trait);
  }
  return trait;
}

const THRESHOLDS = { size: [2, 3, 5, 9, 17, 33, 65, 129, 257], deletions: [8, 16, 32, 64, 128, 256] };

/** Past a threshold is also past the lower ones. */
function withLowerThresholds(trait: Trait): Trait[] {
  if (trait.kind !== 'size' && trait.kind !== 'deletions') return [trait];
  return THRESHOLDS[trait.kind].filter((low) => low <= trait.atLeast).map((low) => traitOf(`${trait.kind}:${low}`));
}

/** What the oracle says that one step met, a trait a line. */
export const readTraits = remembering((lines: string): readonly Trait[] =>
  lines ? lines.split('\n').map(traitOf).flatMap(withLowerThresholds) : [],
);

export const ofKind = <Kind extends Trait['kind']>(all: readonly Trait[], kind: Kind): (Trait & { kind: Kind })[] =>
  all.filter((trait): trait is Trait & { kind: Kind } => trait.kind === kind);

/** Whether it is something that the step did, and not something that it was done to. */
export const isAction = (trait: Trait): trait is Trait & (OperationTrait | AdvanceTrait) =>
  trait.kind === 'operation' || trait.kind === 'advance';

export const isStaleAdvance = (trait: Trait): boolean => trait.kind === 'advance' && trait.isStale;

export const hasViewOperand = ({ operands }: OperationTrait): boolean =>
  operands.some((operand) => operand === 'view' || operand === 'keys' || operand === 'values' || operand === 'items');
