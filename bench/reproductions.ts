import { relative } from 'node:path';
import { build } from 'esbuild';
import { execa } from 'execa';

/** Node 20 cannot import TypeScript, so the module is bundled first. */
async function passes(contents: string): Promise<boolean> {
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    keepNames: true,
  });
  const options = { input: outputFiles[0].text, reject: false, timeout: 20_000 };
  return (await execa(process.execPath, ['--input-type=module'], options)).exitCode === 0;
}

/** Whether a finding's `js` fails as it stands, and passes when it imports from the sound copy instead. */
export const isTrueReproduction = async (js: string, faulty: string, sound: string): Promise<boolean> =>
  !(await passes(js)) && (await passes(js.replaceAll(relative('.', faulty), relative('.', sound))));
