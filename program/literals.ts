/** For writing keys and values in the notation of programs. None, bools and small ints stand for themselves. */
export { bytes, float, int, list, str, tuple } from './values.ts';
