/** What an adapter file needs, without the harness, so that a target's process starts quickly. */
export { adaptFunctions } from './adapt/functions.ts';
export { adaptClass, type DictClass, methodsOf } from './convention.ts';
export { bigintValues, plainValues } from './js-values.ts';
export {
  type Arguments,
  type ByDesign,
  type Callable,
  type Calls,
  type ClassAdapter,
  type ClassDefinition,
  type Codec,
  type DictAdapter,
  defineTarget,
  type LibraryTarget,
  type Methods,
  NOT_IMPLEMENTED,
  type PythonException,
  type SourceTarget,
  type SubclassDefinition,
  type Target,
  type UserObject,
  unsupported,
  type Values,
} from './target.ts';
