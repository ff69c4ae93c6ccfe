/** Ranks a folder of opponents among themselves. docs/ranking.md gives the method. */
import type { Hill } from '../machines/contract/hill.ts';
import type { Standing } from '../machines/contract/simulator.ts';
import { scoreTableOf } from '../machines/parts/score-table.ts';
import type { Program } from '../program/ast.ts';
import { coversEveryPlacement } from './field.ts';
import { type MatchTally, meanScore } from './match-score.ts';
import type { MatchTable } from './match-table.ts';
import type { Pair, Pairing } from './matches.ts';
import { Random } from './random.ts';
import { type Estimate, tallyOf } from './tally.ts';

export interface Ranked extends Estimate {
  /** Its index among the programs. */
  readonly entrant: number;
}

/** A ranking, best first, or else the matches to play before asking again. */
export type RankingStep = { readonly ranking: Ranked[] } | { readonly missing: Pairing[] };

/** A round robin of up to this many plays full matches. */
const FINALISTS = 40;
/** In a larger one, a warrior's short matches add up to this many full ones. */
const FULL_MATCHES_EACH = 20;
/** Equal scores that were summed in another order. */
const ROUNDING = 1e-9;

export function placeAmong(ranking: readonly Estimate[], score: number): number {
  return 1 + ranking.filter((other) => other.score > score + ROUNDING).length;
}

/** `purpose` seeds the placements. */
export function pairing(hill: Hill, pair: Pair, rounds: number, purpose: string): Pairing {
  const match = {
    rounds: Math.min(rounds, hill.placements),
    seed: new Random('ranking', purpose).seed(),
    everyPlacement: coversEveryPlacement(hill, rounds),
  };
  return { pair, match };
}

export class RoundRobin {
  readonly played: MatchTable;
  readonly #hill: Hill;
  readonly #remembers: readonly boolean[];
  readonly #rounds: number;
  readonly #shortRounds: number;
  /** Complete rankings by their arguments: `top` starts over after each batch of missing matches. */
  readonly #rankings = new Map<string, RankingStep>();

  /** It takes two programs or more. `rounds` are those of a full match. */
  constructor(hill: Hill, programs: readonly Program[], rounds: number, played: MatchTable) {
    this.played = played;
    this.#hill = hill;
    this.#remembers = programs.map((program) => hill.remembers?.(program) ?? false);
    this.#rounds = rounds;
    // An even number, so that each side moves first as often.
    const short = 2 * Math.ceil((FULL_MATCHES_EACH * rounds) / (programs.length - 1) / 2);
    this.#shortRounds = Math.min(rounds, short);
  }

  record({ pair: [a, b], match }: Pairing, [first, second]: readonly Standing[]): void {
    const table = scoreTableOf(this.#hill, 2);
    this.played.setTally(a, b, match.rounds, tallyOf(first, table));
    this.played.setTally(b, a, match.rounds, tallyOf(second, table));
  }

  /** Each warrior's score against all the others. */
  whole(): RankingStep {
    return this.#rank([...this.#remembers.keys()], FINALISTS);
  }

  /** Those who remain when the weakest tenth is dropped and the rest ranked, again and again. */
  top(size: number): RankingStep {
    let step = this.whole();
    while ('ranking' in step && step.ranking.length > size) {
      const { length } = step.ranking;
      const kept = Math.max(size, length - Math.max(1, Math.floor(length / 10)));
      const entrants = step.ranking.slice(0, kept).map(({ entrant }) => entrant);
      step = this.#rank(
        entrants.sort((a, b) => a - b),
        Math.max(FINALISTS, size),
      );
    }
    return step;
  }

  /** `entrants` are in ascending order. */
  #rank(entrants: readonly number[], finalists: number): RankingStep {
    const key = `${finalists} ${entrants}`;
    const step = this.#rankings.get(key) ?? this.#computeRanking(entrants, finalists);
    if ('ranking' in step) this.#rankings.set(key, step);
    return step;
  }

  #computeRanking(entrants: readonly number[], finalists: number): RankingStep {
    const missing: Pairing[] = [];
    const scored = entrants.map((entrant) => {
      const matches: MatchTally[] = [];
      for (const opponent of entrants) {
        if (opponent === entrant) continue;
        // A warrior that learns between rounds would be underrated by a short match.
        const learns = this.#remembers[entrant] || this.#remembers[opponent];
        const isFull = entrants.length <= finalists || learns;
        const rounds = Math.min(isFull ? this.#rounds : this.#shortRounds, this.#hill.placements);
        const tally = this.played.getTally(entrant, opponent, rounds);
        const isExact = !learns && coversEveryPlacement(this.#hill, rounds);
        if (tally) matches.push(Object.assign(tally, { isExact }));
        else if (entrant < opponent) {
          const purpose = `${entrant} ${opponent} ${rounds}`;
          missing.push(pairing(this.#hill, [entrant, opponent], rounds, purpose));
        }
      }
      return { entrant, ...meanScore(matches) };
    });
    return missing.length > 0 ? { missing } : { ranking: scored.sort((a, b) => b.score - a.score) };
  }
}
