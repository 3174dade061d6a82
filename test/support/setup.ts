import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findAnyPython } from './pythons.ts';

export default function setup() {
  const python = findAnyPython();
  if (python) process.env.DICTCONFORM_PYTHON = python;
  const scratch = mkdtempSync(join(tmpdir(), 'dictconform-test-'));
  process.env.DICTCONFORM_TEST_SCRATCH = scratch;
  return () => rmSync(scratch, { recursive: true, force: true });
}
