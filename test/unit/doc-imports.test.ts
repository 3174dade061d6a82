import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../wire/paths.ts';

const pages = readdirSync(packagePath('docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));

// npm lets a project import our dependencies; pnpm and Yarn do not.
test.each(['README.md', ...pages])('%s says to install each package that its examples use', (page) => {
  const text = readFileSync(packagePath(page), 'utf8');
  const used = Array.from(
    text.matchAll(/(?:^import .* from '|^npx )((?:@[\w-]+\/)?[\w-]+)[/' ]/gm),
    ([, name]) => name,
  );
  const installed = (text.match(/(?<=^npm install ).*/gm) ?? []).flatMap((line) => line.split(' '));
  expect(used.filter((name) => !['dictconform', ...installed].includes(name))).toEqual([]);
});
