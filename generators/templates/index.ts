import { access } from './access.ts';
import { calls } from './calls.ts';
import { comparison } from './comparison.ts';
import { construction } from './construction.ts';
import { copies } from './copies.ts';
import { bulk, core, scaffolding } from './core.ts';
import { family } from './family.ts';
import { iteration } from './iteration.ts';
import { merging } from './merging.ts';
import { operands } from './operands.ts';
import { proxies } from './proxies.ts';
import { subclassing } from './subclassing.ts';
import type { Template } from './template.ts';
import { views } from './views.ts';

/** Simpler operations come first, so that a fault is first met in its simplest form. */
export const allTemplates: readonly Template[] = [
  ...[scaffolding, core, access, iteration, merging, copies, construction, comparison, views, family].flat(),
  ...[operands, proxies, calls, subclassing, bulk].flat(),
];
