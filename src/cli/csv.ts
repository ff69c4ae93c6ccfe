/** Tables for spreadsheets, quoted as in RFC 4180. */
import { stringify } from 'csv-stringify/sync';
import type { Options } from 'yargs';
import { UsageError } from '../program/diagnostics.ts';
import { print } from './output.ts';

type CsvCell = string | number | undefined;
type CsvRow<Column extends string> = Partial<Record<Column, CsvCell>>;

export const csvOption = {
  describe: 'Print comma-separated values',
  type: 'boolean',
} as const satisfies Options;

/** Call it before the work, so that a refusal wastes none. */
export function formatFrom({
  csv,
  json,
}: {
  csv?: boolean;
  json?: boolean;
}): 'csv' | 'json' | 'text' {
  if (csv && json) throw new UsageError('choose one of --csv and --json');
  if (csv) return 'csv';
  return json ? 'json' : 'text';
}

/** In many locales a spreadsheet also starts a cell after a semicolon or a tab, quoted or not. */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[\p{Zs}"]*[-=+@＝＋－＠])/gu;

/** Text that would start a formula gets an apostrophe before it, so pass figures as numbers. */
export function csv<Column extends string>(
  columns: readonly Column[],
  rows: readonly CsvRow<NoInfer<Column>>[],
): string {
  return stringify([columns, ...rows.map((row) => columns.map((column) => row[column]))], {
    cast: { string: (text) => text.replace(FORMULA_START, "'") },
    quoted_match: /[;\t\r]/,
    eof: false,
  });
}

export function printCsv<Column extends string>(
  columns: readonly Column[],
  rows: readonly CsvRow<NoInfer<Column>>[],
): void {
  print(csv(columns, rows));
}
