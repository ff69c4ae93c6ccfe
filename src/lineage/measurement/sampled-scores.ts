import type { Estimate } from '../../battle/tally.ts';
import type { LineScores } from './measurement.ts';
import type { Sample, Term } from './sample.ts';

/**
 * Combines a small screening sample of every program with a large, independent confirmation sample
 * of a few. A confirmed step has its confirmation score. Between two of them, the disagreement of
 * the samples is distributed over the steps in proportion to the variances of their gains, so the
 * gains add up exactly. Every estimate is linear in the games' points, which gives its interval.
 */
export class SampledScores implements LineScores {
  readonly #programs: readonly number[];
  readonly #screening: Sample;
  readonly #confirmation: Sample;
  /** Per step, the confirmed programs on either side, with weights that sum to 1. */
  readonly #anchors: Term[][] = [];

  /** `programs` has the program index of each step. Both ends must be in `confirmation`. */
  constructor(programs: readonly number[], screening: Sample, confirmation: Sample) {
    this.#programs = programs;
    this.#screening = screening;
    this.#confirmation = confirmation;
    let start = 0;
    for (const end of programs.keys()) {
      if (!this.isConfirmed(end)) continue;
      if (end > start + 1) this.#anchors.push(...this.#interpolate(start, end));
      this.#anchors.push([[programs[end], 1]]);
      start = end;
    }
  }

  get roundCount(): number {
    return this.#confirmation.gameCount * this.#confirmation.design.rounds;
  }

  isConfirmed(step: number): boolean {
    return this.#confirmation.points.has(this.#programs[step]);
  }

  getScore(step: number): Estimate {
    return this.#estimate([[step, 1]]);
  }

  getGain(from: number, to: number): Estimate {
    return this.#estimate([
      [to, 1],
      [from, -1],
    ]);
  }

  #estimate(steps: readonly (readonly [step: number, sign: number])[]): Estimate {
    const anchors = steps.flatMap(([step, sign]) =>
      this.#anchors[step].map(([program, weight]): Term => [program, sign * weight]),
    );
    const confirmed = this.#confirmation.estimate(anchors);
    const residual = this.#screening.estimate([
      ...steps.map(([step, sign]): Term => [this.#programs[step], sign]),
      ...anchors.map(([program, weight]): Term => [program, -weight]),
    ]);
    return {
      score: confirmed.score + residual.score,
      margin: Math.hypot(confirmed.margin, residual.margin),
    };
  }

  /** The anchors of the steps strictly between `start` and `end`. */
  #interpolate(start: number, end: number): Term[][] {
    const programs = this.#programs;
    let total = 0;
    const cumulativeVariances = programs.slice(start, end).map((parent, offset) => {
      const { margin } = this.#screening.estimate([
        [programs[start + offset + 1], 1],
        [parent, -1],
      ]);
      total += margin ** 2;
      return total;
    });
    return cumulativeVariances.slice(0, -1).map((variance) => {
      // An exhaustive screening has no variance, and then any weights are exact.
      const share = total === 0 ? 0 : variance / total;
      return [
        [programs[start], 1 - share],
        [programs[end], share],
      ];
    });
  }
}
