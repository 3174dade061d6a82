/** What V8 knows of the scripts in this process. A session on its own thread is answered at once. */
import { type Debugger, type Profiler, Session } from 'node:inspector';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A script as V8 compiled it, after whatever a loader did to the file. */
export interface LoadedScript {
  path: string;
  text: string;
  sourceMapUrl?: string;
}

/** The ranges of one function as triples of start, end and count: its own first, and inner ones after outer. */
export type Ranges = number[];

/** What has run since the last snapshot, by the hash of each script's text. */
export type Snapshot = { hash: string; functions: Ranges[] }[];

type ParsedScripts = Map<string, Debugger.ScriptParsedEventDataType & { path: string }>;

let session: Session | undefined;
let parsed: ParsedScripts | undefined;

function post<Result>(method: string, parameters: object = {}): Result {
  if (!session) {
    session = new Session();
    session.connect();
  }
  let outcome: { error: Error | null; result?: object } | undefined;
  session.post(method, parameters, (error, result) => {
    outcome = { error, result };
  });
  if (outcome?.error) throw outcome.error;
  return outcome?.result as Result;
}

/** The file that a script's name stands for, if any. */
export function pathOfUrl(url: string): string | undefined {
  try {
    return isAbsolute(url) ? url : fileURLToPath(url);
  } catch {
    return undefined;
  }
}

/** The scripts that came from files, by their ids. The debugger stays on: ending it would end all coverage too. */
function parsedScripts(): ParsedScripts {
  if (parsed) return parsed;
  const scripts: ParsedScripts = new Map();
  post('Profiler.enable');
  session?.on('Debugger.scriptParsed', ({ params }) => {
    const path = pathOfUrl(params.url);
    if (path) scripts.set(params.scriptId, { ...params, path });
  });
  post('Debugger.enable', { maxScriptsCacheSize: 0 });
  post('Debugger.setSkipAllPauses', { skip: true });
  parsed = scripts;
  return scripts;
}

/** The latest script that has this hash or this path. */
export function findScript(hashOrPath: string): LoadedScript | undefined {
  const found = [...parsedScripts().values()].findLast(({ hash, path }) => hash === hashOrPath || path === hashOrPath);
  if (!found) return undefined;
  const { scriptId, path, sourceMapURL } = found;
  const { scriptSource } = post<Debugger.GetScriptSourceReturnType>('Debugger.getScriptSource', { scriptId });
  return { path, text: scriptSource, sourceMapUrl: sourceMapURL || undefined };
}

/** Only code that is compiled after this gets counters. Gives the function that takes a snapshot. */
export function startCounting(isWanted: (path: string) => boolean): () => Snapshot {
  post('Profiler.enable');
  post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  return () => {
    const scripts = parsedScripts();
    return post<Profiler.TakePreciseCoverageReturnType>('Profiler.takePreciseCoverage').result.flatMap((counted) => {
      const script = scripts.get(counted.scriptId);
      if (!script || !isWanted(script.path)) return [];
      // A name in angle brackets is V8's own function for a class's fields, which spans the methods too.
      const functions = counted.functions
        .filter(({ functionName, ranges }) => functionName[0] !== '<' && ranges.some(({ count }) => count > 0))
        .map(({ ranges }) => ranges.flatMap(({ startOffset, endOffset, count }) => [startOffset, endOffset, count]));
      return [{ hash: script.hash, functions }];
    });
  };
}
