import type { Level } from './levels.ts';

/** What each level compares beyond the one below it, by the names that `byDesign` takes. docs/levels.md has the reasons. */
const rulesByLevel = {
  cpython: {
    'size-change-raises': 'an iterator raises RuntimeError once its dict has changed size',
    'iterator-sees-overwrites': 'a live iterator gives a value as it is by then',
    'key-error-args': 'KeyError.args is the key',
    'pair-length-error': 'a pair of the wrong length raises ValueError',
    'first-equal-key': 'the first of several equal keys is kept',
    'distinct-nans': 'two NaNs that were made apart are two keys',
    'incremental-update': 'update stores each pair as it reads it',
    'stored-key-eq-first': "the stored key's __eq__ is asked first",
    'set-operation-hashing': 'which unhashable elements make a set operation raise',
    'override-calls': 'which operations call an override',
    'result-types': "the type of a subclass's copy, and of a union of two types",
    'method-calls': 'which methods take keywords; __ror__ and __init__ called by name',
    'view-repr': 'the repr of a view or a proxy',
    'counter-with-dict': 'an operator between a Counter and another type',
    'negative-most-common': 'most_common(-1) is empty',
  },
  exact: {
    'error-messages': 'the messages of exceptions',
    'same-size-changes': 'next after the keys changed and the size came back',
    'empty-dict-skips-hash': 'an empty dict does not hash the key that is popped',
    'set-operation-element': 'which of two equal elements a set operation keeps',
    'ordered-repr': 'the repr of an OrderedDict',
    'ordered-raises-again': "whether an OrderedDict's iterator raises a second time",
    'ordered-pop-overrides': "whether OrderedDict's pop and popitem call an override",
    'user-dict-get': "UserDict.get with an override or a user's key",
    'user-dict-popitem': 'which pair a UserDict pops, and whether it calls an override',
    'user-dict-views': "next on a UserDict's view after the keys changed",
    'default-dict-store': 'how a defaultdict stores a new value',
  },
} as const;

export const rules: Readonly<Record<string, { level: Level; about: string }>> = Object.fromEntries(
  Object.entries(rulesByLevel).flatMap(([level, own]) =>
    Object.entries(own).map(([name, about]) => [name, { level: level as Level, about }]),
  ),
);
