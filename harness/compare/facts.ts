import type { DictType } from '../../program/features.ts';
import type { OperationName } from '../../program/operations.ts';
import { remembering } from '../../program/remembering.ts';

/** An operation as it was run: `pop(dict,miss)!KeyError`. */
export interface OperationFact {
  kind: 'operation';
  name: OperationName;
  /** What each operand was: `dict`, `view`, `hit` or `miss` for a key, `last=` for a keyword, and so on. */
  operands: readonly string[];
  raised?: string;
}

/** A step of a live iterator: `advance(started,changed)!RuntimeError`. */
export interface AdvanceFact {
  kind: 'advance';
  stage: 'unstarted' | 'started' | 'finished' | 'failed';
  /** The dict has changed since the iterator was made. */
  isStale: boolean;
  raised?: string;
}

type Reading =
  | OperationFact
  | AdvanceFact
  | { kind: 'key'; sort: string }
  | { kind: 'value'; sort: string }
  | { kind: 'size'; atLeast: number }
  | { kind: 'deletions'; atLeast: number }
  | { kind: 'type'; type: Exclude<DictType, 'dict'> }
  | { kind: 'stored-view' }
  | { kind: 'reinsert' }
  | { kind: 'shape' };

/** One thing that a step involves. `text` is its spelling on the wire and in reports. */
export type Fact = Reading & { text: string };

function read(text: string): Reading {
  const [, label, detail] = /^(\w+):(.*)/s.exec(text) ?? [];
  if (label === 'key' || label === 'value') return { kind: label, sort: detail };
  if (label === 'size' || label === 'deletions') return { kind: label, atLeast: Number(detail) };
  if (label === 'type') return { kind: label, type: detail as Exclude<DictType, 'dict'> };
  const [, name, inside, raised] = (label ? null : /^(.+?)\(([^()]*)\)(?:!(\w+))?$/.exec(text)) ?? [];
  if (name === undefined) return { kind: label ?? text } as Reading;
  const operands = inside ? inside.split(',') : [];
  return name === 'advance'
    ? { kind: 'advance', stage: operands[0] as AdvanceFact['stage'], isStale: operands.length > 1, raised }
    : { kind: 'operation', name: name as OperationName, operands, raised };
}

// Never emptied: there are a few thousand spellings, and facts are compared by identity.
const facts = new Map<string, Fact>();

/** The one record for a spelling. Nothing else takes such text apart. */
export function factOf(text: string): Fact {
  let fact = facts.get(text);
  if (!fact) {
    fact = { ...read(text), text };
    facts.set(text, fact);
  }
  return fact;
}

const THRESHOLDS = { size: [2, 3, 5, 9, 17, 33, 65, 129, 257], deletions: [8, 16, 32, 64, 128, 256] };

/** Past a threshold is also past the lower ones. */
function withLowerThresholds(fact: Fact): Fact[] {
  if (fact.kind !== 'size' && fact.kind !== 'deletions') return [fact];
  return THRESHOLDS[fact.kind].filter((low) => low <= fact.atLeast).map((low) => factOf(`${fact.kind}:${low}`));
}

/** What the oracle says that one step met, a fact a line. */
export const readFacts = remembering((lines: string): readonly Fact[] =>
  lines ? lines.split('\n').map(factOf).flatMap(withLowerThresholds) : [],
);

export const ofKind = <Kind extends Fact['kind']>(all: readonly Fact[], kind: Kind): (Fact & { kind: Kind })[] =>
  all.filter((fact): fact is Fact & { kind: Kind } => fact.kind === kind);

/** Whether it is something that the step did, and not something that it was done to. */
export const isAction = (fact: Fact): fact is Fact & (OperationFact | AdvanceFact) =>
  fact.kind === 'operation' || fact.kind === 'advance';

export const isStaleAdvance = (fact: Fact): boolean => fact.kind === 'advance' && fact.isStale;

export const hasViewOperand = ({ operands }: OperationFact): boolean =>
  operands.some((operand) => operand === 'view' || operand === 'keys' || operand === 'values' || operand === 'items');
