import { exitCodes } from '../reports/summary.ts';

const GRACE_MILLISECONDS = 5000;

/** Fires at Ctrl-C, so that the run can end with its summary. Repeats are ignored, because npx passes each one on too. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => controller.abort());
  controller.signal.addEventListener('abort', () =>
    setTimeout(() => process.exit(exitCodes.interrupted), GRACE_MILLISECONDS).unref(),
  );
  return controller.signal;
}
