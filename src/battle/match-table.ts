/** The results of a round robin. A thousand warriors play half a million matches, so no object is kept. */
import type { Tally } from './tally.ts';

/** Per match length, `VALUES_PER_SIDE` numbers for each ordered pair. */
export type MatchData = Map<number, Float64Array>;

/** The rounds (0 for a match that was not played), wins, ties, points and squares. */
const VALUES_PER_SIDE = 5;

export class MatchTable {
  readonly data: MatchData;
  readonly #size: number;

  /** `size` is the number of warriors. */
  constructor(size: number, data: MatchData = new Map()) {
    this.#size = size;
    this.data = data;
  }

  /** The result of `entrant`, if it has played `opponent` in a match of this length. */
  getTally(entrant: number, opponent: number, length: number): Tally | undefined {
    const values = this.data.get(length);
    const offset = this.#getOffset(entrant, opponent);
    if (!values?.[offset]) return undefined;
    return {
      rounds: values[offset],
      wins: values[offset + 1],
      ties: values[offset + 2],
      points: values[offset + 3],
      squares: values[offset + 4],
    };
  }

  setTally(entrant: number, opponent: number, length: number, tally: Tally): void {
    const { rounds, wins, ties, points, squares } = tally;
    this.data
      .getOrInsertComputed(length, () => new Float64Array(this.#getOffset(this.#size, 0)))
      .set([rounds, wins, ties, points, squares], this.#getOffset(entrant, opponent));
  }

  #getOffset(entrant: number, opponent: number): number {
    return (entrant * this.#size + opponent) * VALUES_PER_SIDE;
  }
}
