import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';

/** Packing may rebuild dist/, so it is done before any test uses that. */
export default function pack() {
  const folder = join(process.env.DICTCONFORM_TEST_SCRATCH, 'pack');
  mkdirSync(folder);
  execFileSync('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder]);
}
