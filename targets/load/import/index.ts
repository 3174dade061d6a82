/** Imports a user's file into a target's own process. Each source file stays a script of its own. */
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { messageOf } from '../../../program/errors.ts';
import { packagePath } from '../../../wire/paths.ts';
import { isTypeScript, NEEDS_ESM } from './compile.ts';
import { createImportHooks, type ImportHooks } from './esm-hooks.ts';
import { hookRequire } from './require-hooks.ts';
import { FROM_PROJECT } from './resolve.ts';
import { tsconfigsRead } from './tsconfig.ts';

export { isInstalled } from './resolve.ts';

export type Exports = Record<string, unknown>;

const require = createRequire(import.meta.url);
const files = new Set<string>();
let isImportHooked = false;
let fromHooks: MessagePort | undefined;

/** Node 26 deprecates `register`. Before that, `registerHooks` is missing or not yet sound for CommonJS. */
const HAS_SOUND_SYNC_HOOKS = Number.parseInt(process.versions.node, 10) >= 26;

function hookImport(): void {
  if (isImportHooked) return;
  isImportHooked = true;
  if (HAS_SOUND_SYNC_HOOKS) {
    const { registerHooks } = Module as unknown as { registerHooks(hooks: ImportHooks): void };
    registerHooks(createImportHooks((file) => files.add(file)));
    return;
  }
  const { port1, port2 } = new MessageChannel();
  fromHooks = port1;
  const hooks = pathToFileURL(packagePath('dist/targets/load/import/hooks-thread.js'));
  Module.register(hooks, { data: port2, transferList: [port2] });
}

hookRequire((file) => files.add(file), hookImport);

/** Every file that has been read so far, also by an import that failed. */
export function filesRead(): string[] {
  const next = () => fromHooks && receiveMessageOnPort(fromHooks);
  for (let sent = next(); sent; sent = next()) for (const file of sent.message) files.add(file);
  const data = Object.keys(require.cache).filter((file) => file.endsWith('.json'));
  return [...new Set([...files, ...data, ...tsconfigsRead()])];
}

function isInModulePackage(file: string): boolean {
  const folder = dirname(file);
  const manifest = join(folder, 'package.json');
  if (existsSync(manifest)) return /"type"\s*:\s*"module"/.test(readFileSync(manifest, 'utf8'));
  return folder !== file && isInModulePackage(folder);
}

interface Way {
  load(file: string): Promise<Exports>;
  /** Matches the code and message of a failure that the other way does not have. */
  limits: RegExp;
}

const asModule: Way = {
  load(file) {
    hookImport();
    return import(pathToFileURL(file).href);
  },
  // A type that is exported again, a name that a CommonJS package makes as it runs, or CommonJS's own names.
  limits: /does not provide an export named|Named export .* not found|is not defined in ES module scope/,
};

const asCommonJs: Way = {
  async load(file) {
    const exported = require(file);
    return exported?.__esModule ? exported : { ...exported, default: exported };
  },
  limits: new RegExp(`^(${NEEDS_ESM}|ERR_REQUIRE_\\w+|ERR_PACKAGE_\\w+|MODULE_NOT_FOUND) `),
};

/** JavaScript has no types to import, so a name that it misses is really missing. Node's stack starts with the importer. */
const isMissedByJavaScript = (error: unknown): boolean =>
  messageOf(error).includes('does not provide an export') && /^file:.*\.m?js:\d+\n/.test(Object(error).stack);

const isBeyond = (way: Way, error: unknown): boolean =>
  way.limits.test(`${Object(error).code} ${messageOf(error)}`) && !isMissedByJavaScript(error);

/** Loads `file` in the format that its project gives it, or else in the other. */
export async function importFile(file: string): Promise<Exports> {
  const isCommonJs =
    file.endsWith('.cts') || (isTypeScript(file) && !file.endsWith('.mts') && !isInModulePackage(file));
  const [first, second] = isCommonJs ? [asCommonJs, asModule] : [asModule, asCommonJs];
  try {
    return await first.load(file);
  } catch (error) {
    if (!isBeyond(first, error)) throw error;
    return second.load(file).catch((later) => {
      // A name that is really missing is only noticed by the stricter way.
      throw first === asModule ? error : later;
    });
  }
}

/** The file that `import(name)` would load in the working directory. */
export function resolvePackage(name: string): string | undefined {
  hookImport();
  try {
    return fileURLToPath(import.meta.resolve(FROM_PROJECT + name));
  } catch {
    return undefined;
  }
}
