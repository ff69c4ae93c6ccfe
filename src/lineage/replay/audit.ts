import { InputError } from '../../program/diagnostics.ts';
import { DamagedRow } from '../../store/damage.ts';

/** A place where the record is not what a replay gives. */
export interface Difference {
  /** The warrior concerned, if it is one in particular. */
  readonly warrior?: number;
  /** The table and the key of the row. */
  readonly row: string;
  readonly fault: string;
}

/** What a replay has checked so far, and what it has found. */
export class Audit {
  readonly checked = { derivations: 0, results: 0, rounds: 0, quotes: 0 };
  readonly #differences = new Map<string, Difference>();

  get differences(): Difference[] {
    return [...this.#differences.values()];
  }

  /** A damaged row is met by all that depends on it, and is reported once. */
  report(difference: Difference): void {
    const key = `${difference.row}: ${difference.fault}`;
    if (!this.#differences.has(key)) this.#differences.set(key, difference);
  }

  /** Reads from the store. A row that cannot be read is one more difference, and the replay goes on. */
  read<Value>(place: Omit<Difference, 'fault'>, reading: () => Value): Value | undefined {
    try {
      return reading();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { row, fault } =
        error instanceof DamagedRow ? error : { row: place.row, fault: error.message };
      this.report({ ...place, row, fault });
      return undefined;
    }
  }
}
