import { mix } from './hash.ts';

/** A Bloom filter that keeps all three bits of a hash in one word, so that a test is one load. */
export class Filter {
  private readonly words: Int32Array;

  constructor(hashes: readonly number[]) {
    this.words = new Int32Array(Math.ceil(hashes.length / 3) + 1);
    for (const hash of hashes) {
      const mixed = mix(hash);
      this.words[mixed % this.words.length] |= pattern(mixed);
    }
  }

  mayHold(hash: number): boolean {
    const spread = mix(hash);
    const bits = pattern(spread);
    return (this.words[spread % this.words.length] & bits) === bits;
  }
}

function pattern(mixed: number): number {
  return (1 << (mixed >>> 27)) | (1 << (mixed >>> 22)) | (1 << (mixed >>> 17));
}
