import { mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import type * as library from '../index.ts';
import { packagePath } from '../wire/paths.ts';

const RELEASE_2 = 'd2c59d2';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'dictconform-bench-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** An empty folder that lasts as long as this process. */
export const scratchFolder = (): string => mkdtempSync(join(scratch, 'run-'));

/** A checkout that has been built. */
export interface Build extends Pick<typeof library, 'check' | 'replay' | 'openTester'> {
  root: string;
}

async function open(root: string): Promise<Build> {
  const { check, replay, openTester }: typeof library = await import(pathToFileURL(join(root, 'dist/index.js')).href);
  return { root, check, replay, openTester };
}

export const thisBuild = (): Promise<Build> => open(packagePath('.'));

/** It shares this checkout's node_modules, so that both builds meet the same versions of the targets. */
async function buildRelease2(): Promise<Build> {
  const root = scratchFolder();
  const archive = join(root, 'source.tar');
  await execa('git', ['archive', '--output', archive, RELEASE_2], { cwd: packagePath('.') });
  await execa('tar', ['-xf', archive], { cwd: root });
  symlinkSync(packagePath('node_modules'), join(root, 'node_modules'), 'junction');
  await execa(process.execPath, ['scripts/build.mjs'], { cwd: root });
  return open(root);
}

let released: Promise<Build> | undefined;

export function release2(): Promise<Build> {
  released ??= buildRelease2();
  return released;
}
