import { type Diagnostic, SourceError, type Warn } from '../../../program/diagnostics.ts';
import { MAX_ERRORS, MAX_EXPANDED_TOKENS, MAX_WARNINGS } from './limits.ts';
import type { Place } from './tokens.ts';

/** Ends the reading of one line; the next is still read. */
export class Fault extends Error {
  readonly at: Place;

  constructor(at: Place, message: string) {
    super(message);
    this.at = at;
  }
}

/** What is wrong with one file, and how much work the file has asked for. */
export class Report {
  readonly #file: string;
  readonly #onWarning?: Warn;
  readonly #errors: Diagnostic[] = [];
  /** A FOR repeats its faults; each is told once. */
  readonly #told = new Set<string>();
  #errorCount = 0;
  #warningCount = 0;
  #tokensLeft = MAX_EXPANDED_TOKENS;

  constructor(file: string, onWarning?: Warn) {
    this.#file = file;
    this.#onWarning = onWarning;
  }

  get hasErrors(): boolean {
    return this.#errors.length > 0;
  }

  /** False for the search's instances, which then skip the checks that could only warn. */
  get wantsWarnings(): boolean {
    return this.#onWarning !== undefined && this.#warningCount < MAX_WARNINGS;
  }

  error(at: Place, message: string, more?: Pick<Diagnostic, 'failedAssertion'>): void {
    if (++this.#errorCount > MAX_ERRORS) {
      this.giveUp(at, `stopped here, at the limit of ${MAX_ERRORS} errors`);
    }
    if (this.#isNews(at, message)) this.#errors.push({ ...this.#diagnostic(at, message), ...more });
  }

  warn(at: Place, message: string, more?: Pick<Diagnostic, 'portability'>): void {
    if (!this.wantsWarnings || !this.#isNews(at, message)) return;
    this.#warningCount++;
    this.#onWarning?.({ ...this.#diagnostic(at, message), ...more });
  }

  warnOfPmars(at: Place, trouble: string): void {
    this.warn(at, `pMARS ${trouble}`, { portability: true });
  }

  /** The result of `read`, or undefined once its fault is on record. */
  attempt<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.error(error.at, error.message);
      return undefined;
    }
  }

  spend(tokens: number, at: Place): void {
    this.#tokensLeft -= tokens;
    if (this.#tokensLeft >= 0) return;
    this.giveUp(at, `the EQUs and FORs expand past the limit of ${MAX_EXPANDED_TOKENS} tokens`);
  }

  giveUp(at: Place, message: string): never {
    this.#errors.push(this.#diagnostic(at, message));
    throw this.failure();
  }

  failure(): SourceError {
    return new SourceError(
      this.#errors.toSorted(
        (a, b) => Number(a.line) - Number(b.line) || Number(a.column) - Number(b.column),
      ),
    );
  }

  #diagnostic({ line, column }: Place, message: string): Diagnostic {
    return { file: this.#file, line, column, message };
  }

  #isNews(at: Place, message: string): boolean {
    const known = this.#told.size;
    return this.#told.add(`${at.line}:${at.column}:${message}`).size > known;
  }
}
