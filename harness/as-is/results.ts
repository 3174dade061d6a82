/** Compares what two runs of a statement gave, leaving out what no Python promises. */
import type { Level } from '../../program/levels.ts';
import { asciiRepr } from '../../program/text.ts';
import { marks } from '../../program/trace.ts';
import type { Raised, Result } from './module.ts';

const ADDRESS = / at (?:0x[0-9a-f]+|[0-9a-f]+(?=>))/gi;
const TOKEN = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|, |[\w.]+|./g;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const REPR = /^(?:[-\d'"(<A-Z]|b['"]|frozenset|nan|inf)/;

/** The line with the elements of each set in it sorted. */
function withSortedSets(line: string): string {
  const open = [{ opener: '', items: [''], isDict: false }];
  const textOf = ({ opener, items }: (typeof open)[number]): string => opener + items.join(', ');
  for (const token of line.match(TOKEN) ?? []) {
    const inner = open[open.length - 1];
    if (Object.hasOwn(CLOSERS, token)) open.push({ opener: token, items: [''], isDict: false });
    else if (token === ', ') inner.items.push('');
    else if (token === CLOSERS[inner.opener]) {
      if (token === '}' && !inner.isDict && inner.items.every((item) => REPR.test(item))) inner.items.sort();
      open.pop();
      const { items } = open[open.length - 1];
      items[items.length - 1] += textOf(inner) + token;
    } else {
      inner.isDict ||= token === ':';
      inner.items[inner.items.length - 1] += token;
    }
  }
  return open.map(textOf).join('');
}

const WORDING = /is empty|not found in the first|No keys found|empty set/;

/** As in a trace: the args of a KeyError count from `cpython`, and wording only at `exact`. */
function raisedText({ name, args, message }: Raised, level: Level, others: readonly Result[]): string {
  const details = others.flatMap(({ raised }) => (raised?.name === name ? raised.args : []));
  if (details.includes('') || (level !== 'exact' && details.some((text) => WORDING.test(text)))) return name;
  if (level !== 'language' && /^(KeyError|SystemExit)$/.test(name)) return name + args.replace(/,\)$/, ')');
  return level === 'exact' && message ? `${name}: ${asciiRepr(message)}` : name;
}

/** A line that could be taken for a mark, or whose spaces would not show, is quoted. */
const printedText = (line: string): string => (/^[!?#~@\s]|\s$|^$/.test(line) ? asciiRepr(line) : line);

/** For each of several results of one statement, what it printed and raised, a line each, as in a trace. */
export function linesOfEach(results: readonly Result[], level: Level, tidy = (line: string) => line): string[][] {
  return results.map(({ printed, raised }) => {
    const lines = printed.split('\n').map(tidy);
    const last = lines.pop();
    return [
      ...lines.map(printedText),
      ...(last ? [`${asciiRepr(last)} with no newline`] : []),
      ...(raised ? [marks.raised + tidy(raisedText(raised, level, results))] : []),
    ].map((line) => line.replace(ADDRESS, ''));
  });
}

/**
 * `expected` has CPython's result from one run or several. A line on which those disagree is `unsteady`, as a
 * time or the order of a set is, and is not compared.
 */
export function judge(expected: readonly Result[], actual: Result, level: Level): 'same' | 'unsteady' | 'different' {
  const [theirs, first, ...again] = linesOfEach([actual, ...expected], level, withSortedSets);
  if (again.some((lines) => lines.length !== first.length)) return 'unsteady';
  if (theirs.length !== first.length) return 'different';
  const differing = first.flatMap((line, at) => (line === theirs[at] ? [] : at));
  if (differing.length === 0) return 'same';
  return differing.every((at) => again.some((lines) => first[at] !== lines[at])) ? 'unsteady' : 'different';
}
