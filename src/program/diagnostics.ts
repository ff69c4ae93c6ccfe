import { distance as editDistance } from 'fastest-levenshtein';

/** A fault in what the user gave us. Its message is complete, and needs no stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

/** An unknown name or an impossible value among the flags or settings. */
export class UsageError extends InputError {
  override name = 'UsageError';
}

/** Returns an InputError instead of throwing it. */
export function catchInputError<Value>(action: () => Value): Value | InputError {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export interface Diagnostic {
  readonly file: string;
  /** From 1. A binary file has no lines. */
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
  /** Marks a warning that only the hill's reference program would trip over the text. */
  readonly portability?: true;
  /** Marks the warning about an instruction that the `banned` setting forbids. */
  readonly banned?: true;
  /** Marks the error of a source whose own assertion excludes the hill's settings. */
  readonly failedAssertion?: true;
}

export type Warn = (warning: Diagnostic) => void;

export function formatDiagnostic({ file, line, column, message }: Diagnostic): string {
  return `${[file, line, column].filter((part) => part !== undefined).join(':')}: ${message}`;
}

const MOST_DIAGNOSTICS_SHOWN = 100;

/** Everything that is wrong with one file. */
export class SourceError extends InputError {
  override name = 'SourceError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const lines = diagnostics.slice(0, MOST_DIAGNOSTICS_SHOWN).map(formatDiagnostic);
    const hidden = diagnostics.length - lines.length;
    super([...lines, ...(hidden > 0 ? [`and ${hidden} more errors`] : [])].join('\n'));
    this.diagnostics = diagnostics;
  }
}

/** A sentence that names the nearest right name, or '' when none is near. */
export function didYouMean(wrong: string, names: Iterable<string>): string {
  const typed = wrong.slice(0, 64).toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, typed.length / 2) + 0.1;
  for (const name of names) {
    const distance = editDistance(typed, name.slice(0, 64).toLowerCase());
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}
