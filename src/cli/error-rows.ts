/** A file that cannot be read becomes a row of the result, so the other files still get theirs. */
import { catchInputError, InputError } from '../program/diagnostics.ts';
import { print } from './output.ts';

export interface ErrorRow {
  readonly file: string;
  readonly error: string;
}

/** Calls `read` for each path, and sets the exit status to 1 if any call fails. */
export function readEach<Value>(
  paths: readonly string[],
  read: (path: string) => Value,
): { values: Value[]; errors: ErrorRow[] } {
  const values: Value[] = [];
  const errors: ErrorRow[] = [];
  for (const file of paths) {
    const result = catchInputError(() => read(file));
    if (result instanceof InputError) errors.push({ file, error: result.message });
    else values.push(result);
  }
  if (errors.length > 0) process.exitCode = 1;
  return { values, errors };
}

/** Result rows and error rows, in the order of their files in `paths`. */
export function mergeErrorRows<Row extends { readonly file: string }>(
  paths: readonly string[],
  rows: readonly Row[],
  errors: readonly ErrorRow[],
): (Row | ErrorRow)[] {
  return [...rows, ...errors].sort((a, b) => paths.indexOf(a.file) - paths.indexOf(b.file));
}

/** A CSV table has an `error` column only if a row needs it. */
export function getErrorColumns(errors: readonly ErrorRow[]): 'error'[] {
  return errors.length > 0 ? ['error'] : [];
}

export function printErrorRows(errors: readonly ErrorRow[]): void {
  for (const { error } of errors) print(error.replace(/^/gm, 'error  '));
}
