import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findAnyPython } from './pythons.ts';

export default function setup() {
  const python = findAnyPython();
  if (python) process.env.DICTCONFORM_PYTHON = python;
  const scratch = mkdtempSync(join(tmpdir(), 'dictconform-test-'));
  process.env.DICTCONFORM_TEST_SCRATCH = scratch;
  // Packing may rebuild dist/, so it is done before any test uses that.
  mkdirSync(join(scratch, 'pack'));
  execFileSync('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', join(scratch, 'pack')]);
  return () => rmSync(scratch, { recursive: true, force: true });
}
