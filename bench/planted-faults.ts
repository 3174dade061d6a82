/** Faults to plant in a bundled target. Each is named by the Python that a finding about it has to contain. */
import type { DictAdapter, LibraryTarget, SourceTarget, Target } from '../targets/target.ts';

const IN_MAP: Record<string, Partial<DictAdapter>> = {
  'clear()': { clear: (map) => void (map.size < 2 && map.clear()) },
  ' in d': { __contains__: (map, key) => map.has(key) && map.get(key) !== null },
  'len(d)': { __len__: (map) => Math.min(map.size, 32) },
};

const IN_SOURCE: Record<string, [wrong: RegExp, replacement: string]> = {
  'setdefault(': [/\.setdefault\(/g, '.get('],
  'reversed(': [/\breversed\(/g, 'iter('],
  'len(d': [/\blen\((d\d*)\)/g, 'min(len($1), 32)'],
};

export const faultsFor = (name: string): string[] => Object.keys(name === 'map' ? IN_MAP : IN_SOURCE);

const inLibrary = (target: LibraryTarget, fault: string): Target => ({
  ...target,
  dict: { ...target.dict, ...IN_MAP[fault] },
});

const inSource = (target: SourceTarget, fault: string): Target => ({
  run: (source) => target.run(source.replace(...IN_SOURCE[fault])),
});

export const plant = (target: Target, fault: string): Target =>
  'run' in target ? inSource(target, fault) : inLibrary(target, fault);
