/** Warns where a school's assembler would trip over the way that a source is saved. */
import { codePointOf, lookAlikeIn, QUIRK_NAMES, quirksOf } from '../../../program/saved-form.ts';
import type { SourceFile } from '../../../program/text.ts';
import type { School } from '../rules.ts';
import type { Report } from './report.ts';

/** Only 42's assembler was tried on these. */
export function warnOfForm(report: Report, school: School, line: number, what: string): void {
  const verb = school === '42' ? 'would' : 'may';
  const remedy = '"assemble FILE -o NEW.s" writes a file that it takes';
  report.warning(line, `${school}'s assembler ${verb} refuse ${what}; ${remedy}`, {
    portability: true,
  });
}

export function warnOfQuirks(report: Report, school: School, file: SourceFile): void {
  for (const { kind, line } of quirksOf(file)) warnOfForm(report, school, line, QUIRK_NAMES[kind]);
}

/** Names the first character of some code that we read as a plain one, and the schools do not. */
export function strangerIn(code: string): string | undefined {
  const blank = /[\f\v]/.exec(code)?.[0];
  return lookAlikeIn(code)?.name ?? (blank && `the character ${codePointOf(blank)}`);
}
