/** The entry of a target's own process. harness/compare/running-target.ts is the other end. */
import { setFlagsFromString } from 'node:v8';
import { messageOf } from '../program/errors.ts';
import { serveRequests } from '../wire/child.ts';
import { packTraces } from '../wire/protocol.ts';
import { StepReader } from '../wire/step-table.ts';
import { loadTarget } from './load.ts';
import { createRunner, driverOf, execute, type RunPrograms } from './runner.ts';
import type { SourceTarget, Target } from './target.ts';
import { verifyTarget } from './verify.ts';

// The cores are shared with the oracle, so work that V8 does on the side costs more time than it saves.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=200 --no-parallel-scavenge');

/** A library's code is all hot sooner or later, unlike what an interpreter compiles for each program. */
function optimiseSooner(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=120');
  // Later engines have no such flag, and would complain on stderr.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=25000');
}

// Some targets patch globals.
const { parse, stringify } = JSON;
const reader = new StepReader();
let target: Target;
let run: RunPrograms;

await serveRequests(async (line) => {
  const [head, packed] = line.split('\t');
  const request = parse(head);
  if (request.type === 'run') {
    const { literals, programs } = request;
    if (programs) return stringify({ traces: await run(programs, request) });
    return packTraces(await run(reader.unpack(literals, parse(packed)), request));
  }
  if (request.type === 'execute') return stringify(await execute(target as SourceTarget, request.source));
  try {
    target = await loadTarget(request.specifier, request.values);
    await verifyTarget(target, request.specifier);
    run = createRunner(target);
    if (driverOf(target) === 'library') optimiseSooner();
    // Programs raise on purpose all the time, and capturing stacks would be most of their cost.
    Error.stackTraceLimit = 0;
    return stringify({ driver: driverOf(target) });
  } catch (error) {
    return stringify({ error: messageOf(error) });
  }
});
