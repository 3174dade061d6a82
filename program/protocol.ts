import type { Level } from './levels.ts';

/** What the oracle's process and a target's process both answer: a batch of programs in, their traces out. */
export interface RunSettings {
  level: Level;
  /** Operations newer than this Python version are left out. */
  version: readonly [number, number];
  /** Ask the oracle for facts too. */
  explain?: boolean;
}

export interface RunReply {
  /** For each program, its observations joined by tabs. */
  traces: string[];
  /** For each program, each step's facts on lines of their own, with tabs between steps. */
  facts?: string[];
}

/** `programs` is JSON already, so that one serialisation serves the oracle and every target. */
export const runRequest = (settings: RunSettings, programs: string): string =>
  `${JSON.stringify({ type: 'run', ...settings }).slice(0, -1)},"programs":${programs}}`;

export const REPLY_MARK = '@dictconform ';

/** The mark and the length tell a reply from anything else that the process prints. */
export const frameReply = (json: string): string => `\n${REPLY_MARK}${json.length} ${json}\n`;
