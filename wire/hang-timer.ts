/** Tells a child that hangs from one that a busy machine slows down. */

/** Most requests are answered in this share of the timeout, and for those the child is never measured. */
const FIRST_LOOK = 0.2;
/** A child that gets less than this share of a core for a whole timeout is blocked, and not waiting for its turn. */
const IDLE = 0.02;

/** In milliseconds. Where the system will not say it is 0, so that the clock decides. */
export async function cpuTimeOf(pid: number | undefined): Promise<number> {
  process.env.PIDUSAGE_SILENT ??= '1';
  const { default: pidusage } = await import('pidusage');
  const usage = pid === undefined ? undefined : await pidusage(pid).catch(() => undefined);
  return usage?.ctime ?? 0;
}

/** Calls `onHang` once the child has used `milliseconds` of CPU time, or has been blocked for as long. Gives the way to cancel. */
export function startHangTimer(cpuTime: () => Promise<number>, milliseconds: number, onHang: () => void): () => void {
  const interval = milliseconds * FIRST_LOOK;
  const samples: number[] = [];
  let timer: NodeJS.Timeout | undefined = setTimeout(look, interval);

  async function look(): Promise<void> {
    const now = await cpuTime();
    if (!timer) return;
    samples.push(now);
    const rest = milliseconds - interval;
    const earlier = samples.at(-Math.round(1 / FIRST_LOOK));
    const isBlocked = earlier !== undefined && now - earlier < rest * IDLE;
    // After a stall of our own the reply may be waiting unread, so let the pipes be polled once more.
    if (isBlocked || now - samples[0] >= rest) setImmediate(() => timer && onHang());
    else timer = setTimeout(look, interval);
  }

  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}
