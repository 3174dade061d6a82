import { asciiRepr, bytesRepr, floatRepr, parseFloatRepr, setText, tupleText } from '../../../program/text.ts';
import { readPlainRepr } from './plain-repr.ts';

/** A word that starts with `+` goes on from the one before, which is how a string holds the separator. */
export const SEPARATOR = '`';
export const START = '@dc';
export const END = '@dc end';

export interface Raised {
  name: string;
  /** A KeyError's, spelled as a tuple. */
  args?: string;
  message?: string;
}

/** A value in the notation of program/trace.ts, an exception, or `null` for a value that could not be read. */
export type Line = string | Raised | null;

/** What a module recorded, if it ran to its end. */
export function wordsIn(output: string): string[] | undefined {
  const [start, end] = [output.indexOf(START + SEPARATOR), output.lastIndexOf(SEPARATOR + END)];
  if (start < 0 || end < start) return undefined;
  const words: string[] = [];
  for (const word of output.slice(start, end).split(SEPARATOR)) {
    if (word[0] === '+') words[words.length - 1] += SEPARATOR + word.slice(1);
    else words.push(word);
  }
  return words.slice(1);
}

const SHORT_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|U(00(?:0[\da-f]|10)[\da-f]{4})|(.))/g;

function character(_: string, byte?: string, unit?: string, point?: string, short = ''): string {
  const digits = byte ?? unit ?? point;
  return digits ? String.fromCodePoint(Number.parseInt(digits, 16)) : (SHORT_ESCAPES[short] ?? short);
}

export function decodeText(word: string): string {
  if (word[0] === 'r') return word.slice(2, -1).replace(ESCAPE, character);
  if (word[0] === 's') return word.slice(1);
  return word.slice(1).replace(/(\d+)\.?/g, (_, code) => String.fromCodePoint(Math.min(Number(code), 0x10ffff)));
}

function container(name: string, items: string[]): string {
  if (name === 'tuple') return tupleText(items);
  if (name === 'list') return `[${items.join(', ')}]`;
  if (name === 'bytes') return bytesRepr(Uint8Array.from(items, Number));
  return name.endsWith('set') ? setText(items.sort(), name === 'frozenset') : `${name}([${items.join(', ')}])`;
}

function mapping(name: string, items: string[]): string {
  const entries: string[] = [];
  for (let index = 0; index < items.length; index += 2) entries.push(`${items[index]}: ${items[index + 1]}`);
  return name === 'dict' ? `{${entries.join(', ')}}` : `${name}({${entries.join(', ')}})`;
}

/** A tab or a line break would pass for the end of an observation. */
const inOneLine = (text: string): string => (/[^ -~]/.test(text) ? asciiRepr(text).slice(1, -1) : text);

/** Reads the recorder's words, a step at a time. */
export class Records {
  #at = 0;
  #lines: Line[] = [];
  /** Set when a list's own `repr` turns out to hold more than plain values. */
  isInDoubt = false;

  constructor(private readonly words: readonly string[]) {}

  /** What the step printed, and then its outcome. */
  nextStep(): Line[] {
    this.#lines = [];
    this.#takePrinted();
    this.#lines.push(this.#line());
    return this.#lines;
  }

  /** A program's own methods may print at any time, even while a value is being read. */
  #takePrinted(): void {
    while (this.words[this.#at] === 'p') {
      this.#at++;
      this.#lines.push(this.#line());
    }
  }

  #line(): Line {
    const first = this.words[this.#at] ?? '?';
    if (first[0] !== '!' && first !== '?') return this.#value() ?? this.#line();
    this.#at++;
    if (first === '?') return null;
    const name = inOneLine(first.slice(1));
    if (/^[sru]/.test(this.words[this.#at] ?? '')) return { name, message: decodeText(this.words[this.#at++]) };
    return { name, args: this.#value() };
  }

  /** Gives nothing where the recorder broke off. */
  #value(): string | undefined {
    const word = this.words[this.#at++] ?? '~';
    switch (word[0]) {
      case '~':
        return undefined;
      case '.':
        return '';
      case 's':
      case 'r':
      case 'u':
        return asciiRepr(decodeText(word));
      case 'f':
        return floatRepr(parseFloatRepr(word.slice(1)));
      case 't':
        return `<class '${inOneLine(word.slice(1))}'>`;
      case '*':
        return word === '*{' ? '{...}' : '[...]';
      case '[': {
        const text = readPlainRepr(word);
        this.isInDoubt ||= text === undefined;
        return text ?? '';
      }
      case '(':
      case '{':
        return this.#items(word);
      default:
        return inOneLine(word[0] === 'c' ? word.slice(1) : word);
    }
  }

  #items(opening: string): string | undefined {
    const items: string[] = [];
    for (this.#takePrinted(); this.words[this.#at] !== ')'; this.#takePrinted()) {
      const item = this.#value();
      if (item === undefined) return undefined;
      items.push(item);
    }
    this.#at++;
    return (opening[0] === '(' ? container : mapping)(opening.slice(1), items);
  }
}
