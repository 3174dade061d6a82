/** Dicts that Python's syntax makes: a display, and the keyword arguments of a call. */
import { type Native, unsupported } from '../../adapter/target.ts';
import type { Machine } from './machine.ts';

export function display(machine: Machine, pairs: [Native, Native][]): Native {
  const { dict } = machine.target;
  if (dict.literal) return dict.literal(pairs);
  if (!dict.__setitem__ && dict.construct) return dict.construct(machine.make('list', pairs.map(machine.pairOf)));
  const made = dict.create();
  for (const [key, value] of pairs) (dict.__setitem__ ?? unsupported('dict.__setitem__'))(made, key, value);
  return made;
}

/** `name=value` in a call; the name `**` spreads a mapping. */
export class Keyword {
  constructor(
    readonly name: string,
    readonly value: Native,
  ) {}
}

/** The dict that `**kwargs` holds. The target makes it, since the order and the errors are its job. */
export function gather(machine: Machine, keywords: readonly Keyword[]): Native {
  const kwargs = machine.target.calls?.kwargs ?? unsupported('** in a call');
  return kwargs(
    ...keywords.map(({ name, value }) =>
      name === '**' ? value : display(machine, [[machine.make('str', name), value]]),
    ),
  );
}

export type Keywords = ReadonlyMap<string, Native>;

export const NO_KEYWORDS: Keywords = new Map();

export function byName(machine: Machine, keywords: readonly Keyword[]): Keywords {
  if (keywords.every(({ name }) => name !== '**')) return new Map(keywords.map(({ name, value }) => [name, value]));
  const pairs = machine.readView(gather(machine, keywords), 'items').map((pair) => machine.itemsOf(pair) ?? []);
  return new Map(pairs.map(([name, value]) => [String(machine.read(name)?.value), value]));
}

/** Keywords in the shape that adapters take them. */
export const keywordPairs = (machine: Machine, keywords: Keywords): [Native, Native][] =>
  Array.from(keywords, ([name, value]) => [machine.make('str', name), value]);

export function splitKeywords(values: Native[]): [Native[], Keyword[]] {
  const named = values.filter((value) => value instanceof Keyword);
  return [values.slice(0, values.length - named.length), named];
}
