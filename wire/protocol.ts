import type { Level } from '../program/levels.ts';
import type { Program } from '../program/types.ts';

/** What the oracle's process and a target's process both answer: a batch of programs in, their traces out. */
export interface RunSettings {
  level: Level;
  /** Operations newer than this Python version are left out. */
  version: readonly [number, number];
  /** The rules and the kinds of key that are not compared. */
  byDesign?: readonly string[];
  /** Ask the oracle for facts too, or in their place for the keys that each step met. */
  explain?: boolean | 'keys';
  /** An interpreter is given each program as source to compile, and none as data. */
  asSource?: boolean;
}

export interface RunReply {
  /** For each program, its observations joined by tabs. */
  traces: string[];
  /** For each program, each step's facts on lines of their own, with tabs between steps. */
  facts?: string[];
}

/** What came of giving an interpreter a module as it stands. */
export type Executed = { output: string } | { thrown: string };

export const runRequest = (settings: RunSettings, programs: readonly Program[]): object => ({
  type: 'run',
  ...settings,
  programs,
});

export const REPLY_MARK = '@dictconform ';

/** The mark and the length tell a reply from anything else that the process prints. */
export const frameReply = (text: string): string => `\n${REPLY_MARK}${text.length} ${text}\n`;

/** What a target's process dies with when a program has changed what all later ones would meet. */
export const LEFT_BROKEN = 'A program has left the interpreter broken';

/** What a target's process dies with, before the error's own text, when a timer or a promise of the target's throws. */
export const THROWN_LATER = 'Thrown outside any call: ';

/** What a Node child may write on descriptor 4 while it works: that its memory has grown, or that a part of the request is done. */
export const signs = { growth: '+', progress: '.' } as const;
