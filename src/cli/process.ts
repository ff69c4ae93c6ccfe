import { InputError, UsageError } from '../program/diagnostics.ts';
import { withoutPasswords } from '../runs/passwords.ts';
import { note } from './output.ts';
import { prepareForHangUp } from './signals.ts';

/** Runs a command as the whole process: a refusal becomes a message and an exit status. */
export async function runProcess(command: () => unknown): Promise<void> {
  prepareForHangUp();
  try {
    await command();
  } catch (error) {
    // yargs wraps the refusal of a flag's value in a class of its own, which it does not export.
    const isFromYargs = error instanceof Error && error.name === 'YError';
    if (!(isFromYargs || error instanceof InputError)) throw error;
    note(`corebreeder: ${withoutPasswords(error.message)}`);
    process.exitCode = isFromYargs || error instanceof UsageError ? 2 : 1;
  }
}
