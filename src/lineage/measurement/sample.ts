import { type Estimate, Z_95 } from '../../battle/tally.ts';
import { survivorPoints } from '../../machines/parts/standings.ts';

export interface SampleDesign {
  readonly opponentCount: number;
  /** The rounds of one game. */
  readonly rounds: number;
  /** How many different games there are. It may be Infinity. */
  readonly possibleGames: number;
}

/** A program's index, and its coefficient in a linear combination. */
export type Term = readonly [program: number, coefficient: number];

/** The points that some programs earned in the same prefix of one schedule. */
export class Sample {
  readonly design: SampleDesign;
  readonly seed: number;
  /** By program index, per game. */
  readonly points = new Map<number, readonly number[]>();
  gameCount = 0;
  work = 0;

  constructor(design: SampleDesign, seed: number) {
    this.design = design;
    this.seed = seed;
  }

  /**
   * A linear combination of the programs' scores. The combination is formed game by game, so that
   * common luck cancels. A schedule cycles through the opponents, so from two cycles on each
   * opponent is a stratum, and the differences between opponents add no variance.
   */
  estimate(terms: readonly Term[]): Estimate {
    const { gameCount } = this;
    const { opponentCount, rounds, possibleGames } = this.design;
    const coefficients = new Map<number, number>();
    for (const [program, value] of terms) {
      coefficients.set(program, (coefficients.get(program) ?? 0) + value);
    }
    const values = new Float64Array(gameCount);
    let maxCoefficient = 0;
    for (const [program, coefficient] of coefficients) {
      if (coefficient === 0) continue;
      const points = this.points.get(program);
      if (!points) throw new Error(`program ${program} is not in the sample of seed ${this.seed}`);
      for (let game = 0; game < gameCount; game++) values[game] += coefficient * points[game];
      maxCoefficient = Math.max(maxCoefficient, Math.abs(coefficient));
    }
    if (maxCoefficient === 0) return { score: 0, margin: 0 };

    const stratumCount = gameCount >= 2 * opponentCount ? opponentCount : 1;
    const [sums, counts] = [new Float64Array(stratumCount), new Float64Array(stratumCount)];
    values.forEach((value, game) => {
      sums[game % stratumCount] += value;
      counts[game % stratumCount]++;
    });
    // One pseudo-observation of a win against a loss keeps equal results from giving a margin of 0.
    const squares = values.reduce(
      (sum, value, game) =>
        sum + (value - sums[game % stratumCount] / counts[game % stratumCount]) ** 2,
      (maxCoefficient * survivorPoints(2, 1)) ** 2,
    );
    const variance = squares / Math.max(1, gameCount - stratumCount);
    const unsampledShare = 1 - gameCount / possibleGames;
    return {
      score: (100 * sums.reduce((sum, each) => sum + each)) / (gameCount * rounds),
      margin: (100 * Z_95 * Math.sqrt((unsampledShare * variance) / gameCount)) / rounds,
    };
  }
}
