/** Synchronous reads of the standard input. */
import { readSync } from 'node:fs';
import { InputError } from '../../program/diagnostics.ts';
import { MAX_FILE_BYTES } from '../../program/text.ts';

/** The path that stands for stdin. */
export const STDIN_PATH = '-';
/** The file name of stdin in messages. */
export const STDIN_NAME = '<stdin>';

const CHUNK_BYTES = 64 * 1024;

/** Node makes pipes and terminals non-blocking, so `transfer` is retried on EAGAIN. */
export function retryUntilReady(transfer: () => number): number {
  for (let delay = 0.05; ; delay = Math.min(2 * delay, 20)) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
}

/** Returns an empty buffer at the end of the input. */
export function readStdin(maxBytes: number): Buffer {
  const chunk = Buffer.allocUnsafe(maxBytes);
  try {
    const count = retryUntilReady(() => readSync(0, chunk));
    return chunk.subarray(0, count);
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if ((error as NodeJS.ErrnoException).code === 'EOF') return chunk.subarray(0, 0);
    throw new InputError(`cannot read the standard input: ${(error as Error).message}`);
  }
}

let wholeStdin: Buffer | undefined;

/** Memoized: the hill selection and the assembler both read the same source. */
export function readWholeStdin(): Buffer {
  const chunks: Buffer[] = [];
  for (let total = 0; wholeStdin === undefined;) {
    if (total > MAX_FILE_BYTES) {
      throw new InputError(`the standard input is over the limit of ${MAX_FILE_BYTES} bytes`);
    }
    const chunk = readStdin(CHUNK_BYTES);
    if (chunk.length === 0) wholeStdin = Buffer.concat(chunks);
    chunks.push(Buffer.from(chunk));
    total += chunk.length;
  }
  return wholeStdin;
}
