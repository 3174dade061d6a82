/** How a dict comes to its state: how it is built, and what loops do to it afterwards. */
import type { DictType } from '../../program/features.ts';
import { operations } from '../../program/operations.ts';
import { type Expr, isNode } from '../../program/types.ts';
import { list, tuple } from '../../program/values.ts';
import type { Register } from '../builder.ts';
import type { Template } from '../templates/template.ts';
import { rangeOf, type Span } from './scale.ts';
import { LARGE, type World } from './world.ts';

const STORE = 'd[k] = v';
const IN_BULK = ['dict(pairs)', 'dict(iterator)', 'fromkeys(keys, v)', '{k: v for k in keys}', 'Counter(keys)'];
const COPYING = ['d.copy()', 'd.copy()', 'd.copy()', 'dict(d)', 'copy.copy(d)', '{**d}', 'dict(mapping)'];
const MERGING = ['d.update(mapping)', 'a |= b'];
const DERIVING = ['fromkeys(d, v)', 'dict(d.items())', 'copy.deepcopy(d)'];
/** Past this, CPython's own limit on recursion is near. */
const DEEPEST = 130;

/** What a dict is first filled with. */
export interface Filling {
  span: Span;
  /** An entry that is not of the pattern, and the index that it comes before. */
  odd?: { key: Expr; value: Expr; at: number };
  /** The operation that makes it in one go. Without one it is filled one by one. */
  inBulk?: Template;
}

export function drawFilling(w: World, size: number): Filling {
  const { random } = w;
  const span: Span = random.chance(0.9) ? [0, size, 1] : [size - 1, -1, -1];
  const at = random.pick([span[0], span[1], random.below(size + 1)]);
  const key =
    w.parameters.literalShare > 0 ? w.literalKey() : w.parameters.keyAt(random.pick([-2, -1, size + 1, at + 1]));
  const isNested = w.parameters.innerLists === 'nested';
  const value = isNested ? 'nested' : w.value();
  const odd = isNested || random.chance(0.6) ? { key: w.recentKeys.add(key), value, at } : undefined;
  return {
    span,
    odd,
    inBulk: random.chance(size > LARGE ? 0.1 : 0.3) ? random.pick(w.menu.named(...IN_BULK)) : undefined,
  };
}

function fillOneByOne(w: World, span: Span): void {
  const { keyAt, valueAt } = w.parameters;
  if (span[0] !== span[1]) w.line(STORE, ['for', 'i', rangeOf(span), ['setitem', w.d, keyAt('i'), valueAt('i')]]);
}

/** Makes a new dict the current one. */
export function build(w: World, type: DictType, { span, odd, inBulk }: Filling): void {
  const [start, stop, step] = span;
  w.type = type;
  w.cover(span);
  const bulkTemplate = inBulk && w.menu.all.has(inBulk) ? inBulk : undefined;
  const middle = odd && !bulkTemplate ? odd.at : stop;
  if (bulkTemplate) w.withOperand(span, () => w.play(bulkTemplate, w.parameters.readShare));
  else w.bind(w.holding(type, ['dict']), type);
  w.focusOn(w.dicts[w.dicts.length - 1].name);
  if (!bulkTemplate) fillOneByOne(w, [start, middle, step]);
  if (odd) w.line(STORE, ['setitem', w.d, odd.key, odd.value]);
  fillOneByOne(w, [middle, stop, step]);
}

/** Adds many entries to the current dict, one by one or in one go. */
export function refill(w: World): void {
  const span = w.random.chance(0.5) ? ([0, w.entries, 1] as const) : w.span();
  const [update] = w.random.chance(0.5) ? w.menu.named('d.update(pairs)') : [];
  w.cover(span);
  if (update && w.type !== 'Counter') w.withOperand(span, () => w.play(update));
  else fillOneByOne(w, span);
}

/** The same filling but for one thing, since two dicts that are nearly equal hardly ever meet by chance. */
function varied(w: World, filling: Filling): Filling {
  const { random, high, parameters } = w;
  const { span, odd } = filling;
  const [start, stop, step] = span;
  const after = high - random.below(2);
  return random.pick<() => Filling>([
    () => filling,
    () => filling,
    () => ({ ...filling, odd: odd && { ...odd, key: parameters.literals.lookalike(odd.key, 'key') } }),
    () => ({ ...filling, odd: { key: w.key(), at: stop, ...odd, value: w.value() } }),
    () => ({ span: [stop - step, start - step, -step] }),
    () => ({ span: w.span() }),
    () => ({ span: [after, after + parameters.sizes.largeCount(parameters.scale), 1] }),
    () => ({ span: parameters.sizes.span(0, random.onLogScale(8)), odd }),
  ])();
}

/** Makes a dict that has had a few entries of its own, perhaps no longer, and then takes the current one's. */
function mergeIntoSmall(w: World, merger: Template): void {
  const { current, high, random } = w;
  const start = random.pick([high, -4, 0]);
  build(w, w.type, { span: [start, start + random.between(1, 3), 1] });
  if (random.chance(0.4)) w.tryNamed('d.clear()');
  w.beside(current, () => w.play(merger, 0));
}

/** Makes a copy of the current dict, a dict that is derived from it, or one that is built like the first. */
export function addRelative(w: World, type: DictType, first: Filling): Register {
  const { random, d } = w;
  const names = random.chance(0.75) ? COPYING : DERIVING;
  const copier = type === w.type && random.chance(w.size > LARGE ? 0.8 : 0.55) && random.pick(w.menu.named(...names));
  const merger = type === w.type && !copier && random.chance(0.3) && random.pick(w.menu.named(...MERGING));
  if (merger) mergeIntoSmall(w, merger);
  if (copier) w.play(copier, 0);
  if (!(copier || merger) || w.dicts[w.dicts.length - 1].type !== type) build(w, type, varied(w, first));
  w.focusOn(d);
  return w.dicts[w.dicts.length - 1];
}

/** The key of a turn: the loop's own, one at a distance as in a queue, one of a scattered order, or always the same. */
function keyOfTurn(w: World, isFirst: boolean): Expr {
  const { random, parameters, low, high } = w;
  if (random.chance(isFirst ? 0.05 : 0.3)) return w.key();
  if (random.chance(isFirst ? 0.9 : 0.4)) return parameters.keyAt('i');
  const scattered: Expr = ['%', ['*', 'i', 7], Math.max(1, high)];
  return parameters.keyAt(
    random.pick<Expr>([['+', 'i', high - low], ['+', 'i', high - low], ['-', 'i', 1], scattered]),
  );
}

/** One missing key must not end the loop, and what is looked up has to be seen. */
function inLoop(step: Expr, isShown: boolean): Expr {
  if (!isNode(step) || /^(assign|setitem|if)$/.test(step[0])) return step;
  const seen: Expr = isShown && !operations[step[0]].statement ? ['print', step] : step;
  return ['try', seen, 'KeyError', ['block']];
}

/** Repeats a few operations on the current dict, which leaves holes, churns its keys, or makes it grow. */
export function repeat(w: World, wanted: readonly (Template | undefined)[]): void {
  const templates = wanted.filter((template) => template !== undefined);
  if (templates.length === 0) return;
  const span = w.span();
  const value = w.parameters.valueAt(w.random.pick<Expr>(['i', 1]));
  const keys = templates.map((_, at) => keyOfTurn(w, at === 0));
  const watched = w.random.chance(0.25) && w.menu.has('d.get(k)') ? w.key() : undefined;
  const body = w.bodyOf(() => {
    // One of the turns may move this key, just after it has been found.
    if (watched !== undefined) w.line('d.get(k)', ['get', w.d, watched]);
    for (const [at, template] of templates.entries()) w.with(keys[at], value, () => w.try(template));
  });
  if (body.length === 0) return;
  w.emit(['for', 'i', rangeOf(span), ...body.map((step) => inLoop(step, body.length > 1))]);
  w.cover(span);
}

/** Makes a value that has a list at some depth, which can be changed behind the back of any dict that holds it. */
export function nestList(w: World): void {
  const wrapped = w.random.pick<Expr>([tuple('nested'), tuple('nested'), list('nested'), ['dict', 1, 'nested']]);
  const depth = w.random.chance(0.5)
    ? w.random.between(1, 3)
    : Math.min(DEEPEST, w.parameters.sizes.largeCount(DEEPEST));
  w.lines([
    [STORE, ['assign', 'inner', list()]],
    [STORE, ['assign', 'nested', 'inner']],
    [STORE, ['for', 'i', ['range', depth], ['assign', 'nested', wrapped]]],
  ]);
  if (w.program.length > 0) Object.assign(w.parameters, { values: ['nested', 1], innerLists: 'nested' });
}
