import { hashOf } from './hash.ts';
import { OrderLog } from './log.ts';
import { candidates, type Entry, link, type Owner, type TrieNode, unlink } from './trie.ts';
import { type Int, same, type Value } from './values.ts';

const INLINE_LIMIT = 8;
const SPARE_HOLES = 32;

/** The storage behind dicts and sets. A tiny table has no trie, and is searched along its log. */
export class Table {
  size = 0;
  /** Changes whenever the keys or their order do. */
  version = 0;
  log = new OrderLog();
  private root: TrieNode | undefined;
  private owner: Owner = Symbol();
  /** The last hit, which makes the store in `d[k] += 1` free. */
  private recent: Entry | undefined;

  *entries(): Generator<Entry> {
    for (let seq = this.log.head; seq < this.log.tail; seq++) {
      const entry = this.log.entryAt(seq);
      if (entry) yield entry;
    }
  }

  valueFor(entry: Entry): Value {
    return this.log.valueAt(entry.seq);
  }

  find(key: Value, hash: Int = hashOf(key)): Entry | undefined {
    if (this.recent && this.recent.key === key && this.recent.hash === hash) return this.recent;
    const version = this.version;
    for (const entry of this.root ? candidates(this.root, hash) : this.entries()) {
      if (entry.hash !== hash) continue;
      const found = same(entry.key, key);
      // A user's __eq__ may have changed the table.
      if (version !== this.version) return this.find(key, hash);
      if (!found) continue;
      this.recent = entry;
      return entry;
    }
    return undefined;
  }

  put(key: Value, value: Value, hash: Int = hashOf(key)): void {
    const entry = this.find(key, hash);
    if (entry) this.log.write(entry, value, this.owner);
    else this.insert(key, value, hash);
  }

  /** Adds a key that is known to be absent. */
  insert(key: Value, value: Value, hash: Int, last = true): void {
    const entry = { key, hash, seq: last ? this.log.tail : this.log.head - 1 };
    this.log.write(entry, value, this.owner);
    this.size++;
    this.version++;
    if (this.root) this.root = link(this.root, entry, this.owner);
    else if (this.size > INLINE_LIMIT) this.buildTrie();
  }

  private buildTrie(): void {
    for (const entry of this.entries()) this.root = link(this.root, entry, this.owner);
  }

  remove(entry: Entry): Value {
    const value = this.valueFor(entry);
    if (this.root) this.root = unlink(this.root, entry, this.owner);
    this.log.erase(entry.seq, this.owner);
    if (this.recent === entry) this.recent = undefined;
    this.size--;
    this.version++;
    if (this.log.tail - this.log.head > 2 * this.size + SPARE_HOLES) this.compact();
    return value;
  }

  /** Numbers the entries afresh, without holes. */
  private compact(): void {
    const old = this.log;
    const live = [...this.entries()];
    this.clear();
    for (const entry of live) this.insert(entry.key, old.valueAt(entry.seq), entry.hash);
  }

  end(last: boolean): Entry | undefined {
    return this.log.entryAt(last ? this.log.tail - 1 : this.log.head);
  }

  clear(): void {
    if (this.size > 0) this.version++;
    this.size = 0;
    this.log = new OrderLog();
    this.root = undefined;
    this.recent = undefined;
  }

  /** Takes on the contents of another table. Both get new tokens, so neither can write to what they now share. */
  private adopt(source: Table): void {
    this.owner = Symbol();
    source.owner = Symbol();
    this.root = source.root;
    this.log = source.log.fork();
    this.size = source.size;
    this.version++;
  }

  merge(source: Table): void {
    if (source === this || source.size === 0) return;
    if (this.size === 0) this.adopt(source);
    else for (const entry of source.entries()) this.put(entry.key, source.valueFor(entry), entry.hash);
  }

  sameContents(other: Table): boolean {
    if (this.size !== other.size) return false;
    for (const entry of this.entries()) {
      if (this.log.sharesPage(other.log, entry.seq)) continue;
      const match = other.find(entry.key, entry.hash);
      if (!match || !same(this.valueFor(entry), other.valueFor(match))) return false;
    }
    return true;
  }
}
