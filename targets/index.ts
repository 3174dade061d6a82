/** What an adapter file needs, without the harness, so that a target's process starts quickly. */
export { adaptFunctions } from './adapt/functions.ts';
export { adaptClass, type DictClass, methodsOf } from './convention.ts';
export { bigintValues, plainValues } from './js-values.ts';
export {
  type Codec,
  type DictAdapter,
  defineTarget,
  type LibraryTarget,
  type Methods,
  type PythonException,
  type SourceTarget,
  type SubclassDefinition,
  type Target,
  type UserObject,
  unsupported,
  type Values,
} from './target.ts';
