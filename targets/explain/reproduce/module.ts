import { relative, sep } from 'node:path';
import { isIdentifier, member, quoted } from './code.ts';
import type { Export } from './exports.ts';

/** A reproduction, before it is known where its file will be. */
export interface Reproduction {
  imports: (Export & { local: string })[];
  lines: string[];
}

function importLine({ file, name, local, isCommonJs }: Reproduction['imports'][number], folder: string): string {
  const path = relative(folder, file)
    .split(sep)
    .join('/')
    .replace(/^(?!\.\.\/)/, './');
  if (isCommonJs) return `const ${local} = createRequire(import.meta.url)(${quoted(path)})${name ? member(name) : ''};`;
  const url = quoted(path.replace(/[%#?\\\n\r\t]/g, encodeURIComponent));
  if (name === 'default' || name === undefined) return `import ${local} from ${url};`;
  return `import { ${name === local ? '' : `${isIdentifier(name) ? name : quoted(name)} as `}${local} } from ${url};`;
}

/** The head of a module in `folder` that holds these reproductions. `others` are further imports. */
export function importLines(reproductions: readonly Reproduction[], folder: string, others: string[] = []): string[] {
  const imports = reproductions.flatMap((one) => one.imports);
  return [
    "import assert from 'node:assert/strict';",
    ...(imports.some(({ isCommonJs }) => isCommonJs) ? ["import { createRequire } from 'node:module';"] : []),
    ...others,
    ...new Set(imports.map((one) => importLine(one, folder))),
  ];
}

export const toModule = (reproduction: Reproduction, folder: string): string =>
  [...importLines([reproduction], folder), '', ...reproduction.lines, ''].join('\n');
