import { writeSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { frameReply, signs } from './protocol.ts';

const MAX_RESIDENT_BYTES = 2 * 1024 ** 3;
/** Each rise of the peak by this much is signalled on descriptor 4. */
const GROWTH_BYTES = 32 * 1024 ** 2;

// A thread, because the main one may be stuck in a target's loop when the supervisor dies or memory runs away.
const WATCHDOG = `
const parent = ${process.ppid};
const die = () => { try { process.kill(-process.pid, 'SIGKILL'); } catch { process.kill(process.pid, 'SIGKILL'); } };
const tell = (descriptor, text) => { try { process.getBuiltinModule('fs').writeSync(descriptor, text); } catch {} };
let peak = process.memoryUsage.rss();
setInterval(() => {
  if (process.ppid !== parent) die();
  const resident = process.memoryUsage.rss();
  if (resident >= ${MAX_RESIDENT_BYTES}) {
    tell(2, 'out of memory');
    die();
  }
  if (resident < peak + ${GROWTH_BYTES}) return;
  peak = resident;
  tell(4, '${signs.growth}');
}, 200);`;

function send(text: string): void {
  const bytes = Buffer.from(text);
  for (let sent = 0; sent < bytes.length; ) {
    try {
      sent += writeSync(3, bytes, sent);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    }
  }
}

/** An interpreter's heap is large already, and V8 would let it grow to several times that before collecting. */
export const limitHeapGrowth = (): void => setFlagsFromString('--heap-growing-percent=30');

/** Starts the supervisor's timeout over. */
export function tellProgress(): void {
  try {
    writeSync(4, signs.progress);
  } catch {
    // A full pipe has signs enough in it.
  }
}

/** Not by `readline`, which in Node 24 also ends a line at the U+2028 and U+2029 that JSON leaves as they are. */
async function* requests(): AsyncGenerator<string> {
  let partial = '';
  for await (const chunk of process.stdin.setEncoding('utf8') as AsyncIterable<string>) {
    let start = 0;
    for (let end = chunk.indexOf('\n'); end >= 0; end = chunk.indexOf('\n', start)) {
      yield partial + chunk.slice(start, end);
      [partial, start] = ['', end + 1];
    }
    partial += chunk.slice(start);
  }
}

/** The loop of a Node child: requests on stdin, replies on descriptor 3, which nothing else prints to. */
export async function serveRequests(answer: (line: string) => string | Promise<string>): Promise<never> {
  const exit = process.exit.bind(process);
  new Worker(WATCHDOG, { eval: true, execArgv: [] }).unref();
  for await (const line of requests()) send(frameReply(await answer(line)));
  return exit(0);
}
