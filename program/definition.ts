import type { Feature } from './features.ts';

/** What an argument is for. Guards, the shrinker and the grouping of findings all go by this. */
export type Role =
  | 'self' // the receiver
  | 'any'
  | 'key'
  | 'value'
  | 'pairs' // a mapping, or an iterable of pairs
  | 'keys' // an iterable of keys, read in order
  | 'iterable' // read in order, at once
  | 'lazy' // read in order, later
  | 'bag' // an operand whose order does not matter
  | 'statement'
  | 'target' // a name to bind, or a tuple of targets
  | 'text'; // data that is not evaluated

/** Python's binding strengths, loosest first. */
export const precedence = {
  lambda: 1,
  conditional: 2,
  or: 3,
  and: 4,
  not: 5,
  comparison: 6,
  bitOr: 7,
  bitXor: 8,
  bitAnd: 9,
  sum: 10,
  product: 11,
  unary: 12,
  atom: 13,
} as const;

export interface Definition {
  /**
   * How it is spelled: `name(…)`, `receiver.name(…)`, a template with `{0}` holes, or by code of its own. The
   * printer, the oracle and the snippet reader all work from the first three with no further code.
   */
  form: 'function' | 'method' | 'template' | 'special';
  spelling?: string;
  roles: readonly Role[];
  /** How many arguments must be given; all of `roles` by default. */
  required?: number;
  /** Roles that repeat after `roles`. */
  rest?: readonly Role[];
  /** Keyword arguments that it takes; `*` is any name, and `**mapping`. */
  keywords?: readonly string[];
  /** It takes `*items` among its arguments. */
  spreads?: true;
  precedence?: number;
  statement?: true;
  /** It may change a dict, an iterator or a register, so a program cannot go on without it. */
  effect?: true;
  /** It gives back a stored key or value. */
  element?: true;
  /** What it makes, where that is a dict or a view. */
  makes?: 'dict' | 'view';
  /** It may change the size of a dict, or makes an iterator find that out. */
  resizes?: true;
  /** It does nothing but go through its operand, which may be a view. */
  readsThrough?: true;
  /** It takes entries from a source, and it matters little whether that is a view. */
  takesSource?: true;
  /** If this goes wrong for a kind of key, every operation will. */
  basic?: true;
  /** With no operands but these, nearly every program does it, so it tells little about a fault. */
  routine?: readonly string[];
  /** The name that it shares with operations which tend to go wrong together, as `<` and `<=` do. */
  kin?: string;
  /** The import that it needs. */
  imports?: string;
  feature?: Feature;
  /** What Python does, for reports. */
  about?: string;
}

export type Details = Partial<Omit<Definition, 'form' | 'roles'>>;

export const call = (roles: Role[], details: Details = {}): Definition => ({ form: 'function', roles, ...details });

export const method = (roles: Role[], details: Details = {}): Definition => ({
  form: 'method',
  roles: ['self', ...roles],
  ...details,
});

export const template = (spelling: string, roles: Role[], details: Details = {}): Definition => ({
  form: 'template',
  spelling,
  roles,
  ...details,
});

export const special = (roles: Role[], details: Details = {}): Definition => ({ form: 'special', roles, ...details });

export const statement = (spelling: string, roles: Role[], details: Details = {}): Definition =>
  template(spelling, roles, { statement: true, effect: true, ...details });

export const infix = (symbol: string, strength: number, role: Role, details: Details = {}): Definition =>
  template(`{0} ${symbol} {1}`, [role, role], { precedence: strength, ...details });
