import { BULK_SIZE, loadList, mergeInto } from './bulk.ts';
import { Cursor, DictIterator } from './cursor.ts';
import { equalLogs } from './equality.ts';
import { keyError, PyError } from './errors.ts';
import { hashOf } from './hash.ts';
import { iterate, toPair } from './iterate.ts';
import { Log } from './log.ts';
import { guarded } from './repr.ts';
import { printEntries } from './scan.ts';
import type { Entry } from './segment.ts';
import { Container, Keyed, type Pair, Tuple, type Value } from './values.ts';

export class Dict extends Container {
  constructor(readonly log = new Log()) {
    super();
  }

  get size(): number {
    return this.log.size;
  }

  lookup(key: Value): Entry | undefined {
    return this.log.find(key, hashOf(key));
  }

  has(key: Value): boolean {
    return this.lookup(key) !== undefined;
  }

  getItem(key: Value): Value {
    const entry = this.lookup(key);
    return entry ? entry.value : this.missing(key);
  }

  protected missing(key: Value): Value {
    throw keyError(key);
  }

  get(key: Value, fallback: Value = null): Value {
    const entry = this.lookup(key);
    return entry ? entry.value : fallback;
  }

  setItem(key: Value, value: Value): void {
    this.log.put(key, hashOf(key), value);
  }

  delItem(key: Value): void {
    const entry = this.lookup(key);
    if (!entry) throw keyError(key);
    this.log.remove(entry);
  }

  setdefault(key: Value, value: Value = null): Value {
    const hash = hashOf(key);
    const entry = this.log.find(key, hash);
    if (entry) return entry.value;
    this.log.append(key, hash, value);
    return value;
  }

  pop(key: Value, fallback?: Value): Value {
    const entry = this.lookup(key);
    if (entry) this.log.remove(entry);
    else if (fallback === undefined) throw keyError(key);
    return entry ? entry.value : (fallback as Value);
  }

  popitem(last = true): Tuple {
    const entry = new Cursor(this.log, last).next();
    if (!entry) throw new PyError('KeyError', 'dictionary is empty');
    if (last) this.log.dropAbove(entry.seq);
    else this.log.head = entry.seq;
    this.log.remove(entry);
    return new Tuple([entry.key, entry.value]);
  }

  update(source?: Value, keywords: Pair[] = []): void {
    if (source instanceof Dict) mergeInto(this.log, source.log);
    else if (source instanceof Keyed) {
      for (const key of source.mapping.keys()) this.setItem(key, source.mapping.getitem(key));
    } else if (Array.isArray(source) && source.length >= BULK_SIZE && this.size === 0) loadList(this.log, source);
    else if (source !== undefined) {
      for (const element of iterate(source)) this.setItem(...toPair(element));
    }
    for (const [key, value] of keywords) this.setItem(key, value);
  }

  copy(): Dict {
    return new Dict(this.log.fork());
  }

  union(other: Dict): Dict {
    const result = this.copy();
    mergeInto(result.log, other.log);
    return result;
  }

  equals(other: Value): boolean | undefined {
    return other instanceof Dict ? equalLogs(this.log, other.log) : undefined;
  }

  repr(): string {
    return guarded(this, '{...}', () => printEntries(this.log));
  }

  walk(pick: (entry: Entry) => Value, backward: boolean): DictIterator {
    return new DictIterator(this.log, pick, backward, false);
  }

  [Symbol.iterator](): DictIterator {
    return this.walk((entry) => entry.key, false);
  }
}

export function logFromKeys(keys: Value, value: Value = null): Log {
  if (keys instanceof Dict) return keys.log.forkFilled(value);
  const log = new Log();
  if (Array.isArray(keys) && keys.length >= BULK_SIZE) loadList(log, keys, (key) => [key, value]);
  else for (const key of iterate(keys)) log.put(key, hashOf(key), value);
  return log;
}
