import type { ErrorObject, ValidateFunction } from 'ajv';
import { InputError, messageOf } from '../../program/errors.ts';
import { limits } from '../../program/limits.ts';
import type { Program } from '../../program/types.ts';
import { findProblem } from '../../program/validate.ts';
import { type Documents, formats } from './formats.ts';
import { readText } from './text.ts';

const validators = new Map<keyof Documents, ValidateFunction>();

async function validatorFor(kind: keyof Documents): Promise<ValidateFunction> {
  // Loaded on demand, because most runs read no file and ajv is slow to start.
  const { Ajv } = await import('ajv');
  if (!validators.has(kind))
    validators.set(
      kind,
      new Ajv({
        allowUnionTypes: true,
        strictTuples: false,
        verbose: true,
        meta: false,
        validateSchema: false,
      }).compile(formats[kind].schema),
    );
  return validators.get(kind) as ValidateFunction;
}

function locationOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `line ${lines.length}, column ${(lines.at(-1) as string).length + 1}`;
}

/** V8 leaves the position out of some messages; the shortest prefix that fails in the same way gives it. */
function offsetOfError(text: string, message: string): number {
  const stated = /position (\d+)/.exec(message);
  if (stated || /end of JSON/.test(message)) return stated ? Number(stated[1]) : text.length;
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    try {
      JSON.parse(text.slice(0, middle + 1));
      low = middle + 1;
    } catch (error) {
      if (messageOf(error).startsWith('Unexpected token')) high = middle;
      else low = middle + 1;
    }
  }
  return low;
}

function parse(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = offsetOfError(text, messageOf(error));
    const cause =
      offset >= text.trimEnd().length
        ? 'the file ends too early; it may have been truncated'
        : messageOf(error).replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '');
    throw new InputError(`${path}, ${locationOf(text, offset)}: not valid JSON: ${cause}.`);
  }
}

/** Without recursion, which is what a file that is nested too deep would overflow. */
function depthOf(data: unknown): number {
  let depth = 0;
  for (let layer = [data]; layer.length > 0 && depth <= limits.nesting * 2; depth++) {
    layer = layer.flatMap((item) => (typeof item === 'object' && item !== null ? Object.values(item) : []));
  }
  return depth;
}

function describeError({ instancePath, message, params, data }: ErrorObject): string {
  const location = instancePath || 'the top level';
  if (params.additionalProperty) return `at ${location}: there is no option '${params.additionalProperty}'`;
  if (!params.allowedValues) return `at ${location}: ${message}`;
  const choices = params.allowedValues.length > 20 ? 'an operation' : `one of ${params.allowedValues.join(', ')}`;
  return `at ${location}: ${JSON.stringify(data).slice(0, 60)} is not ${choices}`;
}

function programsIn<Kind extends keyof Documents>(kind: Kind, document: Documents[Kind]): [string, Program][] {
  if (kind === 'case') return [['program', (document as Documents['case']).program]];
  const entries = kind === 'baseline' ? (document as Documents['baseline']).targets.flatMap(({ known }) => known) : [];
  const findings =
    kind === 'report'
      ? (document as Documents['report']).runs.flatMap((run) => [...run.divergences, ...run.known])
      : [];
  const forms = entries.flatMap(({ id, forms = [] }) =>
    forms.map(({ program }) => ({ id: `a form of ${id}`, program })),
  );
  const symptoms = findings.flatMap(({ id, symptoms = [] }) =>
    symptoms.flatMap(({ program }) => (program ? { id: `a symptom of ${id}`, program } : [])),
  );
  return [...entries, ...forms, ...findings, ...symptoms].map(({ id, program }) => [`the program of ${id}`, program]);
}

/** Checks data against its schema, and every program in it against the language. */
export async function checkDocument<Kind extends keyof Documents>(
  label: string,
  data: unknown,
  kind: Kind,
): Promise<Documents[Kind]> {
  const { version } = formats[kind];
  const found = (data as { formatVersion?: unknown } | null)?.formatVersion;
  if (version !== undefined && typeof found === 'number' && found > version) {
    throw new InputError(
      `${label}, at /formatVersion: version ${found} is newer than this dictconform reads (${version}). Upgrade dictconform.`,
    );
  }
  if (depthOf(data) > limits.nesting * 2)
    throw new InputError(`${label}: it is nested deeper than the limit of ${limits.nesting}.`);
  const validate = await validatorFor(kind);
  if (!validate(data))
    throw new InputError(
      `${label} is not a valid ${kind} file: ${describeError((validate.errors as ErrorObject[])[0])}.`,
    );
  for (const [location, program] of programsIn(kind, data as Documents[Kind])) {
    const flaw = findProblem(program);
    if (flaw) throw new InputError(`${label}, ${location}, step ${flaw.step + 1}: ${flaw.problem}.`);
  }
  return data as Documents[Kind];
}

const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/.source;
const COMMENT = new RegExp(String.raw`${STRING}|(//[^\n]*|/\*[\s\S]*?\*/)`, 'g');
const TRAILING_COMMA = new RegExp(String.raw`${STRING}|[[{]\s*,|(,)(?=\s*[\]}])`, 'g');

/** Blanks out comments and trailing commas, so that all else keeps its line and column for error messages. */
const withoutComments = (text: string): string =>
  [COMMENT, TRAILING_COMMA].reduce(
    (rest, pattern) => rest.replace(pattern, (match, extra) => (extra ? match.replace(/[^\n]/g, ' ') : match)),
    text,
  );

export async function readDocument<Kind extends keyof Documents>(path: string, kind: Kind): Promise<Documents[Kind]> {
  const text = readText(path, limits.fileBytes);
  return checkDocument(path, parse(path, kind === 'config' ? withoutComments(text) : text), kind);
}
