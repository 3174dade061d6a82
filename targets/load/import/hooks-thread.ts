/** The hooks for `import`, as `module.register` takes them. They run on a thread of their own. */
import type { InitializeHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import { createImportHooks } from './esm-hooks.ts';
import { tsconfigsRead } from './tsconfig.ts';

let filesRead: MessagePort;

export const initialize: InitializeHook<MessagePort> = (port) => {
  filesRead = port;
};

export const { resolve, load } = createImportHooks((file) => filesRead.postMessage([file, ...tsconfigsRead()]));
