/** A complete Python dict in TypeScript, with its own hash table. It conforms at every level. */
export { ChainMap } from './chain-map.ts';
export { deepCopy, shallowCopy } from './copy.ts';
export { Counter } from './counter.ts';
export { DefaultDict, type Factory } from './default-dict.ts';
export { Dict, Dict as default } from './dict.ts';
export { equals } from './equality.ts';
export { PythonError } from './errors.ts';
export { hash } from './hash.ts';
export { OrderedDict } from './ordered-dict.ts';
export { MappingProxy } from './proxy.ts';
export { Range } from './range.ts';
export { repr } from './repr.ts';
export { PythonSet } from './set.ts';
export { keywordArguments, match, unpack } from './syntax.ts';
export { UserDict } from './user-dict.ts';
export { Float, type Pair, type PythonObject, type Value } from './values.ts';
export { ItemsView, KeysView, ValuesView } from './views.ts';
