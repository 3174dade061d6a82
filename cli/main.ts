#!/usr/bin/env node
import { CommanderError } from 'commander';
import { HarnessError, InputError } from '../program/errors.ts';
import { visible } from '../reports/escape.ts';
import { exitCodes } from '../reports/summary.ts';
import { createCommand } from './commands.ts';
import { writeLine } from './display.ts';
import { tuneEngine } from './tune-engine.ts';

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? exitCodes.conforms : exitCodes.badInput;
  if (error instanceof Error && error.name === 'AbortError') return exitCodes.interrupted;
  const isExpected = error instanceof InputError || error instanceof HarnessError;
  writeLine(
    process.stderr,
    visible(isExpected ? `dictconform: ${error.message}` : `dictconform failed: ${(error as Error)?.stack ?? error}`),
  );
  return error instanceof InputError ? exitCodes.badInput : exitCodes.failed;
}

tuneEngine();
let outputFailure: Error | undefined;
process.stdout.on('error', (error) => {
  // A reader that goes away, as `head` does, must not change the exit code or lose the reports.
  if (error.code !== 'EPIPE') outputFailure ??= new HarnessError(`stdout could not be written: ${error.message}.`);
});
process.stderr.on('error', () => {});
process.on('exit', () => {
  if (outputFailure) process.exitCode = exitCodeFor(outputFailure);
});
// Node's own code for a crash is 1, which here would mean a divergence.
process.on('uncaughtException', (error) => process.exit(exitCodeFor(error)));

try {
  await createCommand((code) => {
    process.exitCode = code;
  }).parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
