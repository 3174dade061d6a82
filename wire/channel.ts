import type { Readable } from 'node:stream';
import { execa, type ResultPromise } from 'execa';
import { cpuTimeOf, startHangTimer } from './hang-timer.ts';
import { killProcessGroup } from './kill.ts';
import { REPLY_MARK, signs } from './protocol.ts';

export interface Command {
  file: string;
  args: readonly string[];
  /**
   * Node children reply on descriptor 3, and give signs of life on 4. Python, which cannot inherit a
   * descriptor everywhere, replies on stdout.
   */
  replyOn: 1 | 3;
}

/** How much CPU time a request may take with no answer and no sign of progress, and how long it may be blocked. */
export interface Timeout {
  milliseconds: number;
  /** The time starts over whenever the child's memory grows, so that a slow machine does not make a leak a hang. */
  outwaitsGrowth?: boolean;
}

/** `dropped` requests were queued behind the one that failed, and can be sent again. */
export type FailureKind = 'timeout' | 'exit' | 'garbled' | 'dropped';

export class ChannelFailure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly stderr = '',
  ) {
    super(message);
  }
}

interface Pending {
  /** Throws if the text is no reply. */
  accept(text: string): void;
  reject(failure: ChannelFailure): void;
  timeout: Timeout;
}

const STDERR_KEPT = 8000;

/** A child process that answers requests in order. It is never restarted: the owner makes a new channel. */
export class Channel {
  readonly #child: ResultPromise;
  readonly #pending: Pending[] = [];
  #cancelTimer: (() => void) | undefined;
  #partial = '';
  #stderr = '';
  #closed = false;

  constructor({ file, args, replyOn }: Command, signal?: AbortSignal) {
    signal?.throwIfAborted();
    const close = (): void => this.close();
    signal?.addEventListener('abort', close);
    // Its own process group: Ctrl-C reaches the supervisor alone, and a kill takes the child's children too.
    this.#child = execa(file, args, {
      stdio: replyOn === 1 ? ['pipe', 'pipe', 'pipe'] : ['pipe', 'ignore', 'pipe', 'pipe', 'pipe'],
      buffer: false,
      reject: false,
      detached: process.platform !== 'win32',
    });
    this.#child.stdin?.on('error', () => {});
    this.#child.stderr?.on('data', (chunk) => {
      this.#stderr = (this.#stderr + chunk).slice(-STDERR_KEPT);
    });
    (this.#child.stdio[replyOn] as Readable).setEncoding('utf8').on('data', (chunk: string) => this.#receive(chunk));
    (this.#child.stdio[4] as Readable | undefined)?.on('data', (given: Buffer) => {
      if (given.includes(signs.progress) || this.#pending[0]?.timeout.outwaitsGrowth) this.#restartTimer();
    });
    this.#child.once('exit', () => killProcessGroup(this.#child));
    void this.#child.then(({ exitCode, signal: killer, code }) => {
      signal?.removeEventListener('abort', close);
      const how = killer ? `died of ${killer}` : `exited with code ${exitCode}`;
      this.#fail('exit', exitCode === undefined && !killer ? `could not be started (${code})` : how);
    });
  }

  get isOpen(): boolean {
    return !this.#closed;
  }

  /** The time counts from when the requests before this one have been answered. */
  request<Reply>(line: string, timeout: Timeout): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.#closed) return reject(new ChannelFailure('dropped', 'was closed', this.#stderr));
      this.#pending.push({ accept: (text) => resolve(JSON.parse(text)), reject, timeout });
      if (this.#pending.length === 1) this.#restartTimer();
      this.#child.stdin?.write(`${line}\n`);
    });
  }

  close(): void {
    this.#fail('dropped', 'was closed');
  }

  #restartTimer(): void {
    this.#cancelTimer?.();
    if (this.#pending.length === 0) return;
    const { milliseconds } = this.#pending[0].timeout;
    const cpuTime = (): Promise<number> => cpuTimeOf(this.#child.pid);
    this.#cancelTimer = startHangTimer(cpuTime, milliseconds, () =>
      this.#fail('timeout', `gave no answer in ${milliseconds / 1000} s`),
    );
  }

  #receive(chunk: string): void {
    const lines = chunk.split('\n');
    lines[0] = this.#partial + lines[0];
    this.#partial = (lines.pop() as string).slice(0, 2 ** 28);
    for (const line of lines) if (line.startsWith(REPLY_MARK)) this.#settle(line);
  }

  #settle(line: string): void {
    const start = line.indexOf(' ', REPLY_MARK.length) + 1;
    try {
      if (Number(line.slice(REPLY_MARK.length, start)) !== line.length - start) throw new RangeError();
      this.#pending[0]?.accept(line.slice(start));
      this.#pending.shift();
      this.#restartTimer();
    } catch {
      this.#fail('garbled', 'mixed other output into its replies');
    }
  }

  #fail(kind: FailureKind, message: string): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#cancelTimer?.();
    if (this.#child.exitCode === null && this.#child.signalCode === null) killProcessGroup(this.#child);
    for (const [index, { reject }] of this.#pending.splice(0).entries()) {
      reject(new ChannelFailure(index === 0 ? kind : 'dropped', message, this.#stderr));
    }
  }
}
