import { type Diagnostic, SourceError } from '../../../program/diagnostics.ts';
import type { School } from '../rules.ts';

/** What we read although a school's own assembler refuses it, and which of them do. */
const LIBERTIES = {
  'a register outside r1 to r16': ['Epitech'],
  'a comment that starts with ";"': ['Epitech'],
  'an operand with no space before it': ['Epitech'],
  'a label that is defined twice': ['Epitech'],
  '.comment before .name': ['Epitech'],
  'a string over several lines': ['Epitech'],
  'a source with no .comment': ['42'],
  'a source with no code': ['42'],
  'a last line with no newline': ['42'],
  'a "+" before a number': ['42'],
  'two labels on one line': ['42'],
  'a missing comma': ['42'],
  'a trailing comma': ['42'],
  'a source with no .name': ['42', 'Epitech'],
  'a header line after the code': ['42', 'Epitech'],
  'a hexadecimal number': ['42', 'Epitech'],
  'arithmetic in an operand': ['42', 'Epitech'],
  'upper case': ['42', 'Epitech'],
  '.extend': ['42', 'Epitech'],
  '.code': ['42', 'Epitech'],
} as const satisfies Record<string, readonly School[]>;

const MAX_WARNINGS = 100;
const MAX_ERRORS = 100;

/** Collects what is wrong with one source, for one school. */
export class Report {
  readonly #file: string;
  readonly #school: School;
  readonly #warn: ((warning: Diagnostic) => void) | undefined;
  readonly #errors: Diagnostic[] = [];
  readonly #warned = new Set<string>();

  constructor(file: string, school: School, warn?: (warning: Diagnostic) => void) {
    this.#file = file;
    this.#school = school;
    this.#warn = warn;
  }

  error(line: number | undefined, message: string): void {
    this.#errors.push({ file: this.#file, line, message });
    if (this.#errors.length === MAX_ERRORS) this.throwIfFailed();
  }

  /** For an error after which nothing more can be read. */
  fail(line: number | undefined, message: string): never {
    throw new SourceError([...this.#errors, { file: this.#file, line, message }]);
  }

  throwIfFailed(): void {
    if (this.#errors.length > 0) throw new SourceError(this.#errors);
  }

  warning(line: number | undefined, message: string, more?: Pick<Diagnostic, 'portability'>): void {
    const key = `${line}:${message}`;
    if (!this.#warn || this.#warned.size === MAX_WARNINGS || this.#warned.has(key)) return;
    this.#warned.add(key);
    this.#warn({ file: this.#file, line, message, ...more });
  }

  liberty(line: number | undefined, liberty: keyof typeof LIBERTIES): void {
    const refusers: readonly School[] = LIBERTIES[liberty];
    if (!this.#warn || !refusers.includes(this.#school)) return;
    this.warning(line, `${this.#school}'s assembler would refuse ${liberty}`, {
      portability: true,
    });
  }
}

/** A piece of the source, short and harmless enough for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 30 ? `${text.slice(0, 30)}...` : text);
}
