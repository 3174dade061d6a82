/**
 * Mismatches are one finding when their plainest forms have the same signature. In a library that is the line which the
 * form runs and passing programs seldom do; where none stands out, and in an interpreter, it is what the form needs:
 * its type of dict, its operations, its kinds of key and value, and whether it is large.
 */
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { sourceLineOf } from '../../../reports/terminal.ts';
import type { Mismatch } from '../../compare/mismatch.ts';
import type { Suspect } from '../locations.ts';
import { needsOf } from './needs.ts';

/** `suspect` is the line of a library that stands out most. It is named by its text, which an edit elsewhere leaves alone. */
export const signatureOf = (plainest: Mismatch, suspect?: Suspect): string =>
  suspect ? `${basename(suspect.scope)} ${sourceLineOf(suspect)}` : needsOf(plainest);

export const idOf = (signature: string): string => createHash('sha256').update(signature).digest('hex').slice(0, 6);

export const FLAKY_ID = idOf('flaky');
