import type { AnyNode } from 'acorn';
import { fixedPartsOf, fold } from './constants.ts';
import type { OwnBlock, Script } from './script.ts';
import { childrenOf, isFunction, nameOf, parseScript, spelling } from './syntax.ts';

/** What a target's code holds that may matter to it, the most telling first. */
export interface Hints {
  numbers: number[];
  strings: string[];
}

const MAX_NUMBERS = 200;
const MAX_STRINGS = 400;
const LONGEST_STRING = 40;
const SHORT_STRING = 12;
/** Characters of code above which a target is taken to be far more than a dict. */
const HUGE = 300_000;

const weights = { message: 0, name: 1, plain: 2, decisive: 3, dictRelated: 6, hasRun: 3 };
const ABOUT_DICTS = /dict|hash|mapping|counter|chainmap|bucket/i;
const TEXT_METHOD =
  /(^|\.)(join|concat|split|replace(All)?|(starts|ends)With|includes|(lastI|i)ndexOf|pad(Start|End))$/;

/** Whether the code decides something by this value, builds text with it, or names it. */
function isDecisive(node: AnyNode, parent: AnyNode): boolean {
  if (parent.type === 'CallExpression') {
    const called = spelling(parent.callee) ?? '';
    return TEXT_METHOD.test(called) || /^Math\.(min|max)$/.test(called);
  }
  return /^(BinaryExpression|SwitchCase|AssignmentExpression)$/.test(parent.type) || nameOf(node, parent) !== undefined;
}

function textsIn(node: AnyNode, parent: AnyNode): [texts: string[], weight: number] {
  if (node.type === 'TemplateElement') return [[node.value.cooked ?? ''], weights.decisive];
  if (node.type === 'Literal' && node.regex) return [fixedPartsOf(node.regex.pattern), weights.decisive];
  if (node.type === 'Literal' && typeof node.value === 'string') {
    return [[node.value], isDecisive(node, parent) ? weights.decisive : weights.plain];
  }
  const isMember = ('key' in parent && parent.key === node) || ('property' in parent && parent.property === node);
  return [node.type === 'Identifier' && isMember && !Reflect.get(parent, 'computed') ? [node.name] : [], weights.name];
}

const isIgnored = (node: AnyNode): boolean =>
  'directive' in node ||
  ('source' in node && Boolean(node.source)) ||
  (node.type === 'CallExpression' && spelling(node.callee) === 'require');

type Note = (value: number | string, weight: number) => void;

function readScript(script: Script, relevanceOf: (entry: OwnBlock | undefined) => number, note: Note): void {
  const named = new Map<string, number>();
  function visit(node: AnyNode, parent: AnyNode, relevance: number, isMessage: boolean): void {
    if (isIgnored(node)) return;
    const value = fold(node, named);
    if (value !== undefined && script.originAt(node.start)) {
      const name = nameOf(node, parent);
      if (name && /^[A-Z][A-Z_\d]{2,}$/.test(name)) named.set(name, value);
      const weight = Math.abs(value) <= 2 ? weights.name : isDecisive(node, parent) ? weights.decisive : weights.plain;
      if (Number.isFinite(value)) note(value, relevance + weight);
      return;
    }
    const [texts, weight] = textsIn(node, parent);
    for (const text of texts) {
      if (text === '' || text.length > LONGEST_STRING || !script.originAt(node.start)) continue;
      const capped = text.length > SHORT_STRING ? Math.min(weight, weights.plain) : weight;
      note(text, relevance + (isMessage ? weights.message : capped));
    }
    const inner = isFunction(node) ? relevanceOf(script.entryOf(node.end)) : relevance;
    for (const child of childrenOf(node)) visit(child, node, inner, isMessage || node.type === 'ThrowStatement');
  }
  const program = parseScript(script.loaded.text);
  if (program) visit(program, program, 0, false);
}

export function hintsOf(scripts: readonly Script[], reached: ReadonlySet<number>): Hints {
  const isHuge =
    scripts.reduce((sum, { blocks, loaded }) => sum + (blocks.size > 0 ? loaded.text.length : 0), 0) > HUGE;
  function relevanceOf(entry: OwnBlock | undefined): number {
    if (!isHuge || !entry) return 0;
    const fileName = entry.origins[0].file.path.replace(/.*[\\/]/s, '');
    const isRelated = ABOUT_DICTS.test(entry.scope) || ABOUT_DICTS.test(fileName);
    return (isRelated ? weights.dictRelated : 0) + (reached.has(entry.id) ? weights.hasRun : 0);
  }
  const scores = new Map<number | string, number>();
  for (const script of scripts) {
    readScript(script, relevanceOf, (value, weight) => scores.set(value, Math.max(weight, scores.get(value) ?? 0)));
  }
  const ranked = [...scores].sort(([, left], [, right]) => right - left).map(([value]) => value);
  return {
    numbers: ranked.filter((value) => typeof value === 'number').slice(0, MAX_NUMBERS),
    strings: ranked.filter((value) => typeof value === 'string').slice(0, MAX_STRINGS),
  };
}
