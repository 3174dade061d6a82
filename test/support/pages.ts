import { readdirSync, readFileSync } from 'node:fs';
import { packagePath } from '../../wire/paths.ts';

export const read = (page) => readFileSync(packagePath(page), 'utf8');

export const pages = [
  'README.md',
  ...readdirSync(packagePath('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const blocksOf = (page) =>
  Array.from(read(page).matchAll(/^```(\w+)(?: title="(.*)")?\n([\s\S]*?)^```/gm), ([, language, title, code]) => ({
    language,
    title,
    code,
  }));
