/** Blocking use of stdout, for a battle, which never returns to the event loop. */
import { writeSync } from 'node:fs';
import { InputError } from '../program/diagnostics.ts';
import { retryUntilReady } from '../runs/inputs/stdin.ts';
import { openStreams } from './output.ts';
import { PRINTS_TO_TERMINAL } from './terminals.ts';

const CHUNK_BYTES = 64 * 1024;

/** Waits for its reader, where `process.stdout` would hold a trace of gigabytes in memory. */
export class BlockingOutput {
  #text = '';
  #encoding: 'utf8' | 'latin1' = 'utf8';

  write(text: string, encoding: 'utf8' | 'latin1'): void {
    if (encoding !== this.#encoding) this.flush();
    this.#encoding = encoding;
    this.#text += text;
    if (this.#text.length >= CHUNK_BYTES) this.flush();
  }

  flush(): void {
    const bytes = Buffer.from(this.#text, this.#encoding);
    this.#text = '';
    // A console on Windows takes text only through the stream.
    if (PRINTS_TO_TERMINAL) {
      openStreams();
      process.stdout.write(bytes);
      return;
    }
    try {
      for (let done = 0; done < bytes.length;)
        done += retryUntilReady(() => writeSync(1, bytes, done));
    } catch (error) {
      // A reader such as `head` may leave early, which is no fault.
      if ((error as NodeJS.ErrnoException).code === 'EPIPE') process.exit();
      throw new InputError(`cannot write the output: ${(error as Error).message}`);
    }
  }
}
