/** Brings an adapter, as people write them, to the one form that targets/run/library runs. */
import { conventionalViews } from '../classes.ts';
import type { LibraryTarget } from '../target.ts';
import { plainValues } from '../values.ts';
import { withClassNamedExceptions, withoutNotImplemented, withUnboxedAnswers } from './answers.ts';
import { amended } from './entries.ts';
import { withDistinctTypes } from './family.ts';
import { withIterators } from './iterators.ts';
import { withVersions } from './persistent.ts';

/** An entry replaces only itself. Values without a `str` are JavaScript's own, but for the kinds that they name. */
function withDefaults(target: LibraryTarget): LibraryTarget {
  const { view = {}, values } = target;
  // Truth goes by the adapter's `__len__`, where it has one.
  const isGiven = (name: string): boolean => name in view || (name === '__bool__' && '__len__' in view);
  const detected = Object.entries(conventionalViews).filter(([name]) => !isGiven(name));
  return amended(target, {
    view: amended(view, Object.fromEntries(detected)),
    values: typeof values === 'object' && !values?.str ? { ...plainValues, ...values } : values,
  });
}

const LAYERS = [
  withDefaults,
  withDistinctTypes,
  withClassNamedExceptions,
  withUnboxedAnswers,
  withoutNotImplemented,
  withIterators,
];

export function normalise(target: LibraryTarget): LibraryTarget {
  // targets/load/verify.ts says what is wrong with this one.
  if (typeof target.dict?.create !== 'function' || typeof target.dict.is !== 'function') return target;
  const plain = LAYERS.reduce((adapted, layer) => layer(adapted), target);
  return target.persistent ? withVersions(plain) : plain;
}
