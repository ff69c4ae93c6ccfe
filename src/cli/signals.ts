import { closeSync } from 'node:fs';
import { hasLostTerminal, TERMINAL_DESCRIPTORS } from './terminals.ts';

/**
 * Node undoes what `nohup` does to the signal, so the sign of it is that no output goes to a terminal.
 * The input tells nothing: the `nohup` of BSD and macOS leaves it there.
 */
const IS_DETACHED = !TERMINAL_DESCRIPTORS.some((descriptor) => descriptor > 0);

/** Lets any command outlive its terminal under `nohup`, and exit normally once the terminal is gone. */
export function prepareForHangUp(): void {
  if (IS_DETACHED) process.on('SIGHUP', () => {});
  // As it exits, Node restores the modes of each terminal that is still open, and aborts if it cannot.
  process.on('exit', () => {
    for (const descriptor of TERMINAL_DESCRIPTORS.filter(hasLostTerminal)) closeSync(descriptor);
  });
}

/** Gives the work a signal that Ctrl-C, `kill` or the closing of its terminal aborts. */
export async function untilStopped<Value>(
  work: (stop: AbortSignal) => Promise<Value>,
): Promise<Value> {
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  if (!IS_DETACHED) process.on('SIGHUP', stop);
  try {
    return await work(stopping.signal);
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    // A hang-up comes twice, from the shell and from the system, and the results are yet to be saved.
    if (!stopping.signal.aborted) process.off('SIGHUP', stop);
  }
}
