import { shellWord } from './escape.ts';
import type { Divergence } from './report.ts';

export function replayCommand(
  file: string,
  target: string,
  { level }: Divergence,
  { values }: { values?: string },
): string {
  const flags = [
    ...(level === 'exact' ? ['--level', level] : []),
    ...(values === 'bigint' ? ['--values', values] : []),
  ];
  return ['dictconform', 'replay', file, '--target', target, ...flags].map(shellWord).join(' ');
}
