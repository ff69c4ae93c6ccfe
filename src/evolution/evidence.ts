/** What trials have shown of a warrior. No game of a trial ever selects a child. */
import { addTallies, type Estimate, estimate, type Tally } from '../battle/tally.ts';

export interface Evidence {
  readonly tally: Tally;
  /** The sum of the rounds' fitness, and the variance of that sum. */
  readonly sum: number;
  readonly variance: number;
  /** Every placement was played, and no warrior reads p-space. */
  readonly isExact: boolean;
  /** Per opponent, the points of all its rounds. */
  readonly points: readonly number[];
  /** The squared distances of rounds' points from the mean of their match, and their degrees of freedom. */
  readonly scatter: number;
  readonly freedom: number;
}

function addEvidence(a: Evidence, b: Evidence, points: readonly number[]): Evidence {
  return {
    tally: addTallies(a.tally, b.tally),
    sum: a.sum + b.sum,
    variance: a.variance + b.variance,
    isExact: a.isExact && b.isExact,
    points,
    scatter: a.scatter + b.scatter,
    freedom: a.freedom + b.freedom,
  };
}

/** The same trial, against further opponents. */
export function extendEvidence(first: Evidence | undefined, next: Evidence): Evidence {
  return first ? addEvidence(first, next, [...first.points, ...next.points]) : next;
}

/** Another trial against the same opponents. An exact one leaves nothing for the others to add. */
export function poolEvidence(earlier: Evidence | undefined, trial: Evidence): Evidence {
  if (!earlier || trial.isExact) return trial;
  const points = trial.points.map((each, opponent) => each + earlier.points[opponent]);
  return addEvidence(earlier, trial, points);
}

export function getScore({ tally, isExact }: Evidence): Estimate {
  return estimate(tally, isExact);
}

export function getFitness({ sum, tally }: Evidence): number {
  return sum / tally.rounds;
}

/** Of the mean fitness. */
export function getStandardError({ tally, variance, isExact }: Evidence): number {
  return isExact ? 0 : Math.sqrt(variance) / tally.rounds;
}

export function getRoundsPerOpponent({ tally, points }: Evidence): number {
  return tally.rounds / points.length;
}

/** A strategy shows in whom it beats: its mean points against each opponent, less those against all. */
export function getProfile(evidence: Evidence): number[] {
  const rounds = getRoundsPerOpponent(evidence);
  const mean = evidence.tally.points / evidence.tally.rounds;
  return evidence.points.map((points) => points / rounds - mean);
}

function getProfileVariance(evidence: Evidence): number {
  const { isExact, scatter, freedom } = evidence;
  return isExact || freedom === 0 ? 0 : scatter / freedom / getRoundsPerOpponent(evidence);
}

/** The root mean square difference of two profiles, in points, less what chance alone would give. */
export function getDistance(a: Evidence, b: Evidence): number {
  const [first, second] = [getProfile(a), getProfile(b)];
  const squares = first.reduce((sum, value, index) => sum + (value - second[index]) ** 2, 0);
  const noise = getProfileVariance(a) + getProfileVariance(b);
  return Math.sqrt(Math.max(0, squares / first.length - noise));
}
