// Writes generators/values/collisions.ts: for each common 32-bit string hash, two strings that it takes for one.
import { writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';

const fold = (start, step) => (text) => [...text].reduce((hash, one) => step(hash, one.charCodeAt(0)) | 0, start);
const rotate = (word, by) => (word << by) | (word >>> (32 - by));
const murmurStep = (hash, word) =>
  Math.imul(rotate(hash ^ Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593), 13), 5) + 0xe6546b64;

function oneAtATimeStep(hash, code) {
  const mixed = Math.imul(hash + code, 1025);
  return mixed ^ (mixed >>> 6);
}

// A final mix cannot part what has collided before it, so those are left out.
const hashes = {
  'FNV-1': fold(0x811c9dc5, (hash, code) => Math.imul(hash, 0x01000193) ^ code),
  'FNV-1a': fold(0x811c9dc5, (hash, code) => Math.imul(hash ^ code, 0x01000193)),
  djb2a: fold(5381, (hash, code) => Math.imul(hash, 33) ^ code),
  'one at a time': fold(0, oneAtATimeStep),
  'murmur3 by character': fold(0, murmurStep),
  'murmur3 by four bytes': (text) => new Int32Array(new TextEncoder().encode(text).buffer).reduce(murmurStep, 0) | 0,
  'Python 2': (text) => fold(text.charCodeAt(0) << 7, (hash, code) => Math.imul(hash, 1000003) ^ code)(text),
  crc32,
};

function collision(hash) {
  const seen = new Map();
  for (let state = 1n; ; state = BigInt.asUintN(64, state * 6364136223846793005n + 1n)) {
    const text = (state >> 23n).toString(36).padStart(8, 'a');
    const other = seen.get(hash(text));
    if (other && other !== text) return [other, text];
    seen.set(hash(text), text);
  }
}

const rows = Object.entries(hashes).map(([name, hash]) => `  ['${collision(hash).join("', '")}'], // ${name}`);
writeFileSync(
  'generators/values/collisions.ts',
  `// Written by scripts/find-collisions.mjs.

/** The Thue-Morse word and its complement collide under every polynomial hash of 32 bits, whatever its multiplier. */
const thueMorse = (letters: string): string =>
  Array.from({ length: 128 }, (_, at) => letters[at.toString(2).replaceAll('0', '').length % 2]).join('');

export const collidingTexts: readonly (readonly string[])[] = [
  ['Aa', 'BB'], // times 31
  ['ab', 'bA'], // times 33
${rows.join('\n')}
  [thueMorse('ab'), thueMorse('ba')],
];
`,
);
