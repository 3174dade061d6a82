// Written by scripts/find-collisions.mjs.

/** The Thue-Morse word and its complement collide under every polynomial hash of 32 bits, whatever its multiplier. */
const thueMorse = (letters: string): string =>
  Array.from({ length: 128 }, (_, at) => letters[at.toString(2).replaceAll('0', '').length % 2]).join('');

export const collidingTexts: readonly (readonly string[])[] = [
  ['Aa', 'BB'], // times 31
  ['ab', 'bA'], // times 33
  ['lm60qu4z', '10g80xte'], // FNV-1
  ['6m6gi1vm', 'r6m1f04s'], // FNV-1a
  ['5hz5iwdu', 'cgn7qivn'], // djb2a
  ['f0kcspn8', 'hi43q60h'], // one at a time
  ['a7j4h0uj', 'dswoyr3j'], // murmur3 by character
  ['lyspuzfr', 'amf6keoc'], // murmur3 by four bytes
  ['8bz0ooy5', '42bgvi7q'], // Python 2
  ['ai7pz6rh', 'aewjaysl'], // crc32
  [thueMorse('ab'), thueMorse('ba')],
];
