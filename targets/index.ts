/** What an adapter file needs, without the harness, so that a target's process starts quickly. */

export { adaptClass, type DictClass, methodsOf } from './adapter/classes.ts';
export { adaptFunctions } from './adapter/functions.ts';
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
} from './adapter/target.ts';
export { bigintValues, plainValues } from './adapter/values.ts';
