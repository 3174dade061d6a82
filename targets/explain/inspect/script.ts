import { createHash } from 'node:crypto';
import { type BlockMap, blockMapOf, blocksRun } from './blocks.ts';
import type { LoadedScript, Ranges } from './engine.ts';
import { LINE_BREAK, type Origin, originsOf } from './origins.ts';
import { isOwn, type OwnCode, shownPath } from './own-code.ts';
import { parseScript } from './syntax.ts';

/** A block of the target's own code. */
export interface OwnBlock {
  /** A script's 32-bit hash and then the block's index in it, so it is no array index. */
  id: number;
  scope: string;
  /** One for each of its lines, and the first is where its code starts. */
  origins: Origin[];
}

const BLOCKS_PER_SCRIPT = 2 ** 21;
/** A compiler may credit code of its own to a comment, a type or a closing brace. */
const NO_CODE =
  /^\s*(\/\/|\/\*(?!.*\*\/\s*\S)|\*(\s|\/|$)|(import|export) type\b|(export )?(interface|type) \w|[\s()[\]{};,]*$)/;

function lastAtOrBefore(sorted: readonly number[], value: number): number {
  let low = 0;
  for (let high = sorted.length; high - low > 1; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** A script that the target loaded, read into blocks that know where they came from. */
export class Script {
  readonly blocks = new Map<number, OwnBlock>();
  readonly originAt: (offset: number) => Origin | undefined;
  readonly #blockMap: BlockMap | undefined;
  readonly #firstId: number;

  constructor(
    readonly loaded: LoadedScript,
    own: OwnCode,
  ) {
    const findOrigin = originsOf(loaded, (path) => isOwn(own, path));
    const lineStarts = [0, ...Array.from(loaded.text.matchAll(LINE_BREAK), (found) => found.index + found[0].length)];
    this.originAt = (offset) => {
      const index = lastAtOrBefore(lineStarts, offset);
      return findOrigin(index + 1, offset - lineStarts[index]);
    };
    const program = parseScript(loaded.text);
    this.#blockMap = program && blockMapOf(program);
    const blocks = this.#blockMap?.blocks ?? [];
    const digest = createHash('sha256')
      .update(`${shownPath(loaded.path)} ${blocks.length}`)
      .digest();
    this.#firstId = digest.readUInt32BE() * BLOCKS_PER_SCRIPT;
    for (const { index, scope, offsets } of blocks) {
      const id = this.#firstId + index;
      const origins = this.#linesAt(offsets.splice(0));
      if (origins.length > 0) this.blocks.set(id, { id, scope, origins });
    }
  }

  #linesAt(offsets: readonly number[]): Origin[] {
    const origins: Origin[] = [];
    let last: Origin | undefined;
    for (const offset of offsets) {
      const origin = this.originAt(offset);
      if (!origin || (origin.line === last?.line && origin.file === last.file)) continue;
      last = origin;
      if (!NO_CODE.test(origin.file.lines()[origin.line - 1] ?? '')) origins.push(origin);
    }
    return origins;
  }

  idsRun(functions: readonly Ranges[]): number[] {
    const blockMap = this.#blockMap;
    if (!blockMap) return [];
    return functions
      .flatMap((ranges) => blocksRun(blockMap, ranges).map(({ index }) => this.#firstId + index))
      .filter((id) => this.blocks.has(id));
  }

  /** The block that the function which ends at `end` starts with. */
  entryOf(end: number): OwnBlock | undefined {
    const entry = this.#blockMap?.routines.get(end)?.[0].blocks[0];
    return entry && this.blocks.get(this.#firstId + entry.index);
  }
}
