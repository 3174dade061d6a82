/**
 * V8 leaves out a range whose count equals its parent's, so its ranges differ from one snapshot to the next. Blocks
 * come from the syntax instead, and a snapshot says which of them ran.
 */
import type { AnyNode } from 'acorn';
import type { Ranges } from './engine.ts';
import { childrenOf, isFunction, nameOf } from './syntax.ts';

/** Code that runs as one, unless something in it throws. */
export interface Block {
  /** Its index among the script's blocks. */
  index: number;
  start: number;
  /** The innermost named function around it, with the names around that. */
  scope: string;
  /** Where each piece of its code starts. */
  offsets: number[];
}

export interface Routine {
  start: number;
  blocks: Block[];
}

export interface BlockMap {
  blocks: Block[];
  topLevel: Routine;
  /** By where they end, outermost first: V8 and the parser agree on that, but not on where a method starts. */
  routines: Map<number, Routine[]>;
}

interface Context {
  routine: Routine;
  /** The block that code is being added to. */
  block: Block;
  names: string;
}

const BRANCHES = ['consequent', 'alternate', 'handler', 'finalizer'];
const CONTROL = /^(If|For|While|DoWhile|Switch|Try|Labeled|Block)\w*Statement$/;
const WITHOUT_CODE = /^(Program|BlockStatement|ClassBody|EmptyStatement|CatchClause|TemplateElement)$/;

function isBranch(node: AnyNode, parent: AnyNode): boolean {
  if (parent.type === 'SwitchCase' || node.type === 'SwitchCase') return node.type === 'SwitchCase';
  if (parent.type === 'LogicalExpression') return parent.right === node;
  if (/^(For|While|DoWhile)/.test(parent.type)) return 'body' in parent && parent.body === node;
  return BRANCHES.some((part) => Reflect.get(parent, part) === node);
}

export function blockMapOf(program: AnyNode): BlockMap {
  const blockMap: BlockMap = { blocks: [], topLevel: { start: 0, blocks: [] }, routines: new Map() };
  const timesNamed = new Map<string, number>();
  let pauses = 0;

  function begin(routine: Routine, start: number, scope: string): Block {
    const block = { index: blockMap.blocks.length, start, scope, offsets: [] };
    blockMap.blocks.push(block);
    routine.blocks.push(block);
    return block;
  }

  function distinct(name: string): string {
    const times = (timesNamed.get(name) ?? 0) + 1;
    timesNamed.set(name, times);
    return times === 1 ? name : `${name}~${times}`;
  }

  function visit(node: AnyNode, parent: AnyNode, outer: Context): void {
    const name = nameOf(node, parent);
    const names = name ? `${outer.names && `${outer.names}.`}${name}` : outer.names;
    if (!isFunction(node)) {
      const block = isBranch(node, parent) ? begin(outer.routine, node.start, outer.block.scope) : outer.block;
      visitParts(node, { routine: outer.routine, block, names });
      return;
    }
    const routine = { start: 'key' in parent ? parent.start : node.start, blocks: [] };
    blockMap.routines.set(node.end, [...(blockMap.routines.get(node.end) ?? []), routine]);
    const block = begin(routine, node.body.start, name ? distinct(names) : outer.block.scope);
    for (const part of [node.body, ...node.params]) visit(part, node, { routine, block, names });
    block.offsets.push(node.start);
  }

  function visitParts(node: AnyNode, context: Context): void {
    if (!WITHOUT_CODE.test(node.type)) context.block.offsets.push(node.start);
    if (node.type === 'YieldExpression' || node.type === 'AwaitExpression') pauses++;
    const isSequence = /^(Program|BlockStatement|SwitchCase)$/.test(node.type);
    let mayHaveLeft = false;
    // A case lists its statements before its test.
    for (const child of childrenOf(node).sort((left, right) => left.start - right.start)) {
      if (mayHaveLeft) context.block = begin(context.routine, child.start, context.block.scope);
      const before = pauses;
      visit(child, node, context);
      mayHaveLeft = isSequence && (CONTROL.test(child.type) || pauses > before);
    }
  }

  visitParts(program, { routine: blockMap.topLevel, block: begin(blockMap.topLevel, 0, ''), names: '' });
  return blockMap;
}

function countAt(ranges: Ranges, offset: number): number {
  let at = ranges.length - 3;
  while (at > 0 && (offset < ranges[at] || offset >= ranges[at + 1])) at -= 3;
  return ranges[at + 2];
}

/** The blocks of one function that ran. */
export function blocksRun(blockMap: BlockMap, ranges: Ranges): Block[] {
  const [start, end] = ranges;
  const routine =
    blockMap.routines.get(end)?.findLast((candidate) => candidate.start <= start) ??
    (start === 0 ? blockMap.topLevel : undefined);
  return routine?.blocks.filter((block) => countAt(ranges, block.start) > 0) ?? [];
}
