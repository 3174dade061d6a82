export const levels = ['language', 'cpython', 'exact'] as const;

/** How much of CPython's behaviour is compared; each level includes the one before it. */
export type Level = (typeof levels)[number];

export const levelsBelow = (level: Level): Level[] => levels.slice(0, levels.indexOf(level));

export const isAbove = (level: Level, other: Level): boolean => levels.indexOf(level) > levels.indexOf(other);
