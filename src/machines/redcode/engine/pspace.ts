import type { RedcodeRules } from '../rules.ts';

/**
 * The warrior whose p-space this one uses: the first with its PIN, or else itself. As in pMARS,
 * a warrior with no PIN joins an earlier one that has PIN 0.
 */
export function pspaceOwner(warriors: readonly { pin?: number }[], warrior: number): number {
  const first = warriors.findIndex(({ pin }) => pin === (warriors[warrior].pin ?? 0));
  return first >= 0 && first < warrior ? first : warrior;
}

/** A warrior's storage, which lasts for a match. */
export class Pspace {
  /** Cell 0, never shared: -1 at first, 0 after a loss, else the number of survivors. */
  lastResult: number;
  readonly #cells: Int32Array;

  constructor(cells: Int32Array, lastResult: number) {
    this.#cells = cells;
    this.lastResult = lastResult;
  }

  load(address: number): number {
    const index = address % this.#cells.length;
    return index === 0 ? this.lastResult : this.#cells[index];
  }

  store(address: number, value: number): void {
    const index = address % this.#cells.length;
    if (index === 0) this.lastResult = value;
    else this.#cells[index] = value;
  }

  /** Takes on the cells of another of the same size. */
  restore(from: Pspace): void {
    this.#cells.set(from.#cells);
    this.lastResult = from.lastResult;
  }

  toArray(): Int32Array {
    return this.#cells.with(0, this.lastResult);
  }
}

export function createPspaces(
  rules: RedcodeRules,
  warriors: readonly { pin?: number }[],
): Pspace[] {
  const cells = warriors.map(() => new Int32Array(rules.pspaceSize));
  return warriors.map(
    (_, warrior) => new Pspace(cells[pspaceOwner(warriors, warrior)], rules.coreSize - 1),
  );
}
