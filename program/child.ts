import { writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Worker } from 'node:worker_threads';
import { frameReply } from './protocol.ts';

const MAX_RESIDENT_BYTES = 2 * 1024 ** 3;

// A thread, because the main one may be stuck in a target's loop when the supervisor dies or memory runs away.
const WATCHDOG = `
const parent = ${process.ppid};
const die = () => { try { process.kill(-process.pid, 'SIGKILL'); } catch { process.kill(process.pid, 'SIGKILL'); } };
setInterval(() => {
  if (process.ppid !== parent) die();
  if (process.memoryUsage.rss() < ${MAX_RESIDENT_BYTES}) return;
  process.getBuiltinModule('fs').writeSync(2, 'out of memory');
  die();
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

/** The loop of a Node child: requests on stdin, replies on descriptor 3, which nothing else prints to. */
export async function serveRequests(answer: (line: string) => string | Promise<string>): Promise<never> {
  const exit = process.exit.bind(process);
  new Worker(WATCHDOG, { eval: true, execArgv: [] }).unref();
  for await (const line of createInterface({ input: process.stdin })) send(frameReply(await answer(line)));
  return exit(0);
}
