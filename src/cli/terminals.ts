/** Which of the standard descriptors are terminals. */
import { fstatSync } from 'node:fs';

/** `node:tty` loads all of Node's streams, which a short `battle` in a script does without. */
function isTerminal(descriptor: number): boolean {
  const isDevice = fstatSync(descriptor).isCharacterDevice();
  return isDevice && process.getBuiltinModule('node:tty').isatty(descriptor);
}

/** As the process began. */
export const TERMINAL_DESCRIPTORS: readonly number[] = [0, 1, 2].filter(isTerminal);

export const PRINTS_TO_TERMINAL: boolean = TERMINAL_DESCRIPTORS.includes(1);

export function hasLostTerminal(descriptor: number): boolean {
  if (!TERMINAL_DESCRIPTORS.includes(descriptor)) return false;
  return !process.getBuiltinModule('node:tty').isatty(descriptor);
}
