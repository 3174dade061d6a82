import { HarnessError } from '../program/errors.ts';
import type { Program } from '../program/types.ts';
import { ChannelFailure } from '../wire/channel.ts';
import { type RunReply, type RunSettings, runRequest } from '../wire/protocol.ts';
import { findOracle } from './find.ts';
import { type Connection, connect, describeFailure, type Interpreter } from './interpreter.ts';

export interface OracleOptions {
  python?: string;
  /** Milliseconds without an answer after which the oracle counts as hung. */
  timeout?: number;
  notify?: (message: string) => void;
  /** Ends the process. */
  signal: AbortSignal;
}

const DEFAULT_TIMEOUT = 15_000;
const MAX_RESTARTS = 5;

/** A long-lived CPython. Requests may be pipelined; if it dies or hangs it is restarted and they are sent again. */
export class Oracle {
  #connection: Promise<Connection>;
  #restarts = 0;

  private constructor(
    connection: Connection,
    readonly interpreter: Interpreter,
    private readonly options: Required<OracleOptions>,
  ) {
    this.#connection = Promise.resolve(connection);
  }

  static async start({ python, timeout = DEFAULT_TIMEOUT, notify = () => {}, signal }: OracleOptions): Promise<Oracle> {
    const connection = await findOracle(python, timeout, notify, signal);
    const { interpreter } = connection;
    return new Oracle(connection, interpreter, { python: interpreter.executable, timeout, notify, signal });
  }

  /** Another process of the same interpreter. */
  async fork(): Promise<Oracle> {
    const { python, timeout, signal } = this.options;
    return new Oracle(await connect(python, timeout, signal), this.interpreter, this.options);
  }

  run(settings: RunSettings, programs: readonly Program[]): Promise<RunReply> {
    return this.request(runRequest(settings, programs));
  }

  async request<Reply>(request: object): Promise<Reply> {
    for (let failures = 0; ; ) {
      const connection = this.#connection;
      try {
        const { channel } = await connection;
        return await channel.request(JSON.stringify(request), { milliseconds: this.options.timeout });
      } catch (error) {
        if (!(error instanceof ChannelFailure) || this.options.signal.aborted) throw error;
        const cause = `The oracle (CPython ${this.interpreter.version}) ${describeFailure(error)}`;
        if (error.kind !== 'dropped' && ++failures > 1) throw new HarnessError(`${cause}, again after a restart.`);
        if (connection === this.#connection) this.#restart(cause);
      }
    }
  }

  #restart(cause: string): void {
    if (++this.#restarts > MAX_RESTARTS) throw new HarnessError(`${cause}, after ${MAX_RESTARTS} restarts.`);
    this.options.notify(`${cause}. Restarting it.`);
    this.#connection = connect(this.options.python, this.options.timeout, this.options.signal);
  }
}
