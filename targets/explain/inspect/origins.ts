import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AnyMap, type TraceMap, traceSegment } from '@jridgewell/trace-mapping';
import { type LoadedScript, pathOfUrl } from './engine.ts';

export interface SourceFile {
  path: string;
  lines(): readonly string[];
}

/** A position in a file as its author wrote it. Lines count from 1, and columns from 0. */
export interface Origin {
  file: SourceFile;
  line: number;
  column: number;
}

/** Takes a position in the script. Code that a compiler added has no origin. */
export type FindOrigin = (line: number, column: number) => Origin | undefined;

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

function readText(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

function sourceFile(path: string, read: () => string | undefined): SourceFile {
  let lines: string[] | undefined;
  return { path, lines: () => (lines ??= read()?.split(LINE_BREAK) ?? []) };
}

/** A map that is missing or broken leaves the script to stand for itself. */
function readMap({ path, sourceMapUrl }: LoadedScript): TraceMap | undefined {
  if (!sourceMapUrl) return undefined;
  try {
    const scriptUrl = pathToFileURL(path);
    const [, base64, data] = /^data:[^,]*?(;base64)?,(.*)/s.exec(sourceMapUrl) ?? [];
    if (data)
      return new AnyMap(base64 ? Buffer.from(data, 'base64').toString() : decodeURIComponent(data), scriptUrl.href);
    const mapUrl = new URL(sourceMapUrl, scriptUrl);
    return new AnyMap(readFileSync(mapUrl, 'utf8'), mapUrl.href);
  } catch {
    return undefined;
  }
}

/** Bundlers name files from the project's root, as in `webpack://name/./src/dict.js`, and do not say where that is. */
function locate(url: string, script: string): string | undefined {
  if (url.startsWith('file:')) return pathOfUrl(url);
  const name = url.replace(/^[\w-]+:\/\/[^/]*\//, '');
  // They also list code of their own, as `(webpack)/buildin/global.js` or ` [synthetic:base] `.
  if (!/^[^(].*\.\w+$/.test(name)) return undefined;
  for (let folder = dirname(script); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, name))) return join(folder, name);
    if (existsSync(join(folder, 'package.json'))) return join(folder, name);
  }
  return resolve(dirname(script), name);
}

export function originsOf(script: LoadedScript, isWanted: (path: string) => boolean): FindOrigin {
  const map = readMap(script);
  if (!map) {
    const file = sourceFile(script.path, () => readText(script.path) ?? script.text);
    return isWanted(file.path) ? (line, column) => ({ file, line, column }) : () => undefined;
  }
  const files = map.resolvedSources.map((url, index) => {
    const path = locate(url, script.path);
    return path && isWanted(path) ? sourceFile(path, () => map.sourcesContent?.[index] ?? readText(path)) : undefined;
  });
  return (line, column) => {
    const segment = traceSegment(map, line - 1, column);
    if (!segment || segment.length === 1) return undefined;
    const file = files[segment[1]];
    return file && { file, line: segment[2] + 1, column: segment[3] };
  };
}
