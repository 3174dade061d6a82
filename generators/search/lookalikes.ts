/** Has keys, or values, meet that a dict might take for one another. */
import type { Expr } from '../../program/types.ts';
import { HEAVY } from '../../program/work.ts';
import type { World } from './world.ts';

export type Pair = readonly [key: Expr, value: Expr];

const ASKING = {
  key: ['k in d', 'd.get(k)', 'd[k] = v', 'd.pop(k, default)', 'd.setdefault(k, default)'],
  value: ['v in d.values()', '(k, v) in d.items()', 'd[k] = v', 'd[k]', 'd.get(k)'],
};
/** In entries' worth of work. Where a dict is large, a long literal might be copied into every entry. */
const LONGEST = { inSmall: 1024, inLarge: 8 };
const MOST_ALIKE = 8;

export const store = (w: World, [key, value]: Pair): void => w.with(key, value, () => w.tryNamed('d[k] = v'));

/** From two to `most` entries that differ only in their keys, or only in their values. */
export function drawLookalikes(w: World, most = 2): Pair[] {
  const { literals, literalShare, takesAnyValue, scale } = w.parameters;
  const [key, value] = [w.key(), w.value()];
  const isOfValues = takesAnyValue && w.random.chance(0.35);
  if (!isOfValues && literalShare === 0) return [key, literals.lookalike(key, 'key')].map((one) => [one, value]);
  const alike = literals.alike(isOfValues ? 'value' : 'key', scale < HEAVY ? LONGEST.inSmall : LONGEST.inLarge);
  return alike.slice(0, most).map((one) => (isOfValues ? [key, w.named(one)] : [w.named(one), value]));
}

/** A few times over, stores some and then uses the others. Keys that are stored together all meet one another. */
export function tryLookalikes(w: World): void {
  const { random } = w;
  for (let left = random.between(1, 3); left > 0; left--) {
    const others = drawLookalikes(w, w.size < HEAVY ? MOST_ALIKE : 2);
    const isOfValues = others[0][0] === others[1][0];
    const stored = others.splice(0, isOfValues ? 1 : random.between(1, others.length - 1));
    const [other] = others;
    for (const one of stored) store(w, one);
    if (stored.length > 1) w.line('len(d)', ['len', w.d]);
    for (const one of [...others, ...random.several(0, 2, () => other)])
      w.with(...one, () => w.tryNamed(random.pick(isOfValues ? ASKING.value : ASKING.key)));
    // A long literal would make every later reading slow.
    if (random.chance(0.7)) for (const [key] of stored) w.with(key, 0, () => w.tryNamed('d.pop(k, default)'));
    else for (const [key] of [stored[0], other]) w.recentKeys.add(key);
  }
}
