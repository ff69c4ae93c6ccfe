/** The scores that `generations` rows quote must follow from the results of their warriors. */
import { coversEveryPlacement } from '../../battle/field.ts';
import {
  addTallies,
  type Estimate,
  estimate,
  formatEstimate,
  NO_ROUNDS,
  type Tally,
  totalOf,
} from '../../battle/tally.ts';
import type { StoredGeneration, StoredResult } from '../../store/rows.ts';
import type { RunReader } from '../../store/run-reader.ts';
import { isMatches } from '../scores.ts';
import type { Audit } from './audit.ts';

const ROUNDING = 1e-9;
const MOST_UNORDERED_TRIALS = 10;

function agree(a: Estimate, b: Estimate): boolean {
  return Math.abs(a.score - b.score) < ROUNDING && Math.abs(a.margin - b.margin) < ROUNDING;
}

/** One warrior's results by their kind. */
interface Career {
  readonly trials: StoredResult[];
  readonly holdouts: StoredResult[];
  readonly games: StoredResult[];
}

function careerOf(results: readonly StoredResult[]): Career {
  return {
    trials: results.filter(({ kind }) => kind === 'trial'),
    holdouts: results.filter(({ kind }) => kind === 'holdout'),
    games: results.filter((result) => !isMatches(result)),
  };
}

function sumsOfSubsets(base: Tally, tallies: readonly Tally[]): Tally[] {
  const sums = [base];
  for (const tally of tallies) sums.push(...sums.map((sum) => addTallies(sum, tally)));
  return sums;
}

/**
 * A champion's score sums its latest trials against one lineup: not those of shorter matches where
 * warriors learn, nor in format 1 the challenges that failed. The record does not order the trials within a
 * generation, so any of one generation's may count, with all the later ones. Undefined if they are too many to try.
 */
function followsFromTrials(
  { hill }: RunReader,
  quoted: Estimate,
  trials: readonly StoredResult[],
): boolean | undefined {
  const isQuoted = (sum: Tally): boolean => agree(quoted, estimate(sum));
  let isDecided = true;
  for (const lineup of new Set(trials.map((trial) => trial.lineup).reverse())) {
    const comparable = trials.filter((trial) => trial.lineup === lineup);
    if (isQuoted(totalOf(comparable.map(({ tally }) => tally)))) return true;
    const exact = comparable.filter(({ count }) => coversEveryPlacement(hill, count));
    if (exact.some(({ tally }) => agree(quoted, estimate(tally, true)))) return true;
    let later = NO_ROUNDS;
    for (const generation of new Set(comparable.map((trial) => trial.generation).reverse())) {
      const tallies = comparable
        .filter((trial) => trial.generation === generation)
        .map(({ tally }) => tally);
      const whole = totalOf([later, ...tallies]);
      if (isQuoted(whole)) return true;
      if (tallies.length > MOST_UNORDERED_TRIALS) isDecided = false;
      else if (sumsOfSubsets(later, tallies).some(isQuoted)) return true;
      later = whole;
    }
  }
  return isDecided ? false : undefined;
}

interface Quote {
  readonly what: string;
  readonly warrior: number;
  readonly quoted: Estimate;
  follows(career: Career): boolean | undefined;
}

/** The median is left out: a row does not say whose score it is. */
function quotesOf(
  run: RunReader,
  { number, champion, holdout, islands }: StoredGeneration,
): Quote[] {
  const soFar = (results: StoredResult[]): StoredResult[] =>
    results.filter(({ generation }) => generation <= number);
  const isAmong = (quoted: Estimate, results: StoredResult[]): boolean =>
    results.some(({ tally }) =>
      [false, true].some((isExact) => agree(quoted, estimate(tally, isExact))),
    );
  const quotes: Quote[] = [
    {
      what: "the champion's score",
      warrior: champion.id,
      quoted: champion,
      follows: ({ trials }) => followsFromTrials(run, champion, soFar(trials)),
    },
  ];
  if (holdout) {
    quotes.push({
      what: 'the holdout score',
      warrior: champion.id,
      quoted: holdout,
      follows: ({ holdouts }) => isAmong(holdout, soFar(holdouts)),
    });
  }
  islands.forEach((island, at) => {
    if (!island) return;
    quotes.push({
      what: `the score of island ${(island.line ?? at) + 1}`,
      warrior: island.best,
      quoted: island,
      follows: ({ games, trials }) => isAmong(island, soFar([...trials, ...games.toReversed()])),
    });
  });
  return quotes;
}

/** Checks each quoted score of the warriors whose results are given. */
export function checkQuotes(
  run: RunReader,
  results: ReadonlyMap<number, readonly StoredResult[]>,
  lastGeneration: number,
  audit: Audit,
): void {
  const careers = new Map([...results].map(([id, own]) => [id, careerOf(own)]));
  for (const generation of run.generations()) {
    if (generation.number > lastGeneration) return;
    const row = run.rowName('generations', { number: generation.number });
    for (const { what, warrior, quoted, follows } of quotesOf(run, generation)) {
      const career = careers.get(warrior);
      if (!career) continue;
      const holds = audit.read({ warrior, row }, () => follows(career));
      if (holds !== undefined) audit.checked.quotes++;
      if (holds !== false) continue;
      audit.report({
        warrior,
        row,
        fault: `${what}, ${formatEstimate(quoted)}, does not follow from its results`,
      });
    }
  }
}
