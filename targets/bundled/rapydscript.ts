import { readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { classTarget } from '../adapter/classes.ts';
import type { Target } from '../adapter/target.ts';
import type { Locate } from './locate.ts';

/** The compiler's output defines these before the base library. On one line, so that the library's keep their numbers. */
const SYMBOLS =
  "var ρσ_iterator_symbol = Symbol.iterator, ρσ_kwargs_symbol = Symbol('kwargs-object'), ρσ_cond_temp, ρσ_expr_temp, ρσ_last_exception, ρσ_object_counter = 0;";

export function create(locate: Locate): Target {
  const filename = locate('release/baselib-plain-pretty.js');
  const library = readFileSync(filename, 'utf8');
  return classTarget(runInThisContext(`(function () {${SYMBOLS}${library}\nreturn ρσ_dict;})()`, { filename }));
}
