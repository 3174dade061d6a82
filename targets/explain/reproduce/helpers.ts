/** Python's builtins, for the few reproductions that need one. Each is as lazy as the original. */
export const helpers = {
  tuple: 'const tuple = (...items) => Object.freeze(items);',
  raised: 'const raised = (name) => (error) => error.name === name || error.constructor.name === name;',
  iterator: 'const iterator = (source) => ({ next: () => source.next(), [Symbol.iterator]() { return this; } });',
  filled: 'const filled = (made, fill) => (fill(made), made);',
  mod: 'const mod = (left, right) => ((left % right) + right) % right;',
  next: `function next(source, ...fallback) {
  const { done, value } = source.next();
  if (done && fallback.length === 0) throw Object.assign(new Error(), { name: 'StopIteration' });
  return done ? fallback[0] : value;
}`,
  range: `function* range(start, stop, step) {
  for (let at = start; step > 0 ? at < stop : at > stop; at += step) yield at;
}`,
  map: `function* map(change, source) {
  for (const item of source) yield change(item);
}`,
  filter: `function* filter(keep, source) {
  for (const item of source) if (keep(item)) yield item;
}`,
  islice: `function* islice(source, count) {
  for (let step; count-- > 0 && !(step = source.next()).done; ) yield step.value;
}`,
  zip: `function* zip(...sources) {
  for (;;) {
    const items = [];
    for (const source of sources) {
      const { done, value } = source.next();
      if (done) return;
      items.push(value);
    }
    yield Object.freeze(items);
  }
}`,
  sorted: `const sorted = (source, key = (item) => item, sign = 1) =>
  [...source].sort((left, right) => sign * ((key(left) > key(right)) - (key(left) < key(right))));`,
} as const;

/** What a register or a class may not be called. */
export const TAKEN_NAMES = new Set([
  ...Object.keys(helpers),
  ...'assert test createRequire nan plain printed dictOf made Object Array Symbol Error String Boolean BigInt Number'.split(
    ' ',
  ),
  ...'Uint8Array NaN Infinity undefined arguments eval await case catch const debugger default delete do'.split(' '),
  ...'enum export extends false function implements instanceof interface let new null package private'.split(' '),
  ...'protected public static super switch this throw true typeof var void yield'.split(' '),
]);
