import type { Expr } from '../../program/types.ts';
import { list, str, tuple } from '../../program/values.ts';
import type { Builder } from '../builder.ts';
import { contents, except, type Maker, templates } from './template.ts';

/** A proxy that was made before the last change to its dict, so that every use shows whether it is live. */
function proxy(b: Builder): string {
  b.emit(['assign', 'proxy', ['MappingProxyType', b.d]]);
  if (b.random.chance(0.6)) b.emit(['setitem', b.d, b.key(), b.value()]);
  return 'proxy';
}

const refused =
  (write: (b: Builder, name: string) => Expr): Maker =>
  (b) => {
    b.emit(write(b, proxy(b)));
    return contents(b.d);
  };

export const proxies = [
  ...templates('mappingproxy', ['dict'], {
    'view.mapping[k]': (b) => ['getitem', ['mapping', b.view()], b.key()],
    'list(view.mapping)': (b) => {
      const view = b.storedView(b.viewName());
      b.emit(['setitem', b.d, b.key(), b.value()]);
      return ['list()', ['mapping', view]];
    },
    'view.mapping[k] = v': (b) => ['setitem', ['mapping', b.view()], str('a'), b.value()],
    'view.mapping == d': (b) => ['==', ['mapping', b.view()], b.other()],
    'proxy.get(k, default)': (b) => ['get', proxy(b), b.anyKey(), b.value()],
    'a view of a proxy after an insert': (b) => {
      b.emit(['assign', 'shown', [b.viewName(), proxy(b)]]);
      b.emit(['list()', 'shown']);
      b.emit(['setitem', b.d, b.key(), b.value()]);
      return ['list()', 'shown'];
    },
    'list(proxy)': (b) => ['list()', proxy(b)],
    'list(reversed(proxy))': (b) => ['list()', ['reversed', proxy(b)]],
    'proxy[k] = v': refused((b, name) => ['setitem', name, b.key(), b.value()]),
    'del proxy[k]': refused((b, name) => ['delitem', name, b.key()]),
    'proxy |= d': refused((b, name) => ['|=', name, b.display()]),
    'proxy.copy()': (b) => {
      b.emit(['assign', 'own', ['copy', proxy(b)]]);
      b.emit(['setitem', 'own', b.key(), b.value()]);
      return tuple('own', contents(b.d));
    },
    'proxy | proxy': (b) => ['|', proxy(b), ['MappingProxyType', b.other()]],
    'proxy | pairs': (b) => (b.random.chance(0.5) ? ['|', proxy(b), b.pairList()] : ['|', b.pairList(), proxy(b)]),
    'proxy == proxy': (b) => ['==', proxy(b), ['MappingProxyType', b.other()]],
    'dict(proxy)': (b) => contents(['dict()', proxy(b)]),
    'repr(proxy)': (b) => ['repr', proxy(b)],
    'str(proxy)': (b) => ['str()', proxy(b)],
    'hash(proxy)': (b) => ['hash', proxy(b)],
    'MappingProxyType(non-mapping)': (b) => ['len', ['MappingProxyType', b.random.pick([list(), tuple(), 5])]],
  }),
  ...templates('mappingproxy', except('subclassing'), {
    'proxy[k]': (b) => ['getitem', proxy(b), b.anyKey()],
    'k in proxy': (b) => ['in', b.anyKey(), proxy(b)],
    'proxy == its own mapping': (b) => ['==', proxy(b), b.d],
    'len(proxy)': (b) => ['len', proxy(b)],
    'list(proxy.items())': (b) => contents(proxy(b)),
  }),
];
