import { appendFileSync, readFileSync } from 'node:fs';
import { InputError } from '../../src/program/diagnostics.ts';

const MISHAPS = {
  exit: () => process.exit(1),
  throw() {
    throw new Error('a bug');
  },
  refuse() {
    throw new InputError('bad input');
  },
  hang() {
    for (;;);
  },
  dawdle: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400),
};

/** Doubles a number, after a mishap in each of the first few tries. Tries are counted in a file. */
export const job = {
  module: import.meta.url,
  prepare:
    (folder) =>
    ({ value, mishap, times = 0 }) => {
      appendFileSync(`${folder}/${value}`, '.');
      if (readFileSync(`${folder}/${value}`).length <= times) MISHAPS[mishap]();
      return 2 * value;
    },
};
