/** Challengers meet a ranked folder of opponents, each by itself, as on a hill server. */
import { isExactMatch, type MatchTally, meanScore } from '../../battle/match-score.ts';
import { pairing, placeAmong } from '../../battle/ranking.ts';
import { type Estimate, type Tally, tallyOf, totalOf } from '../../battle/tally.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import { scoreTableOf } from '../../machines/parts/score-table.ts';
import type { NamedWarrior } from '../../program/ast.ts';
import { play, Ranker, type RankingOptions } from './ranker.ts';

export interface ChallengeOptions extends RankingOptions {
  /** How many stay on the hill; 2 or more. */
  readonly size: number;
}

/** An opponent with its score against the other members, and the challenger's match with it. */
export interface Member extends Estimate {
  readonly warrior: NamedWarrior;
  readonly place: number;
  readonly match: MatchTally;
}

/** The challenger's score against the members, who are given best first. */
export interface Placing extends Estimate {
  readonly place: number;
  readonly total: Tally;
  readonly members: readonly Member[];
}

export interface Challenge {
  readonly challenger: NamedWarrior;
  readonly whole: Placing;
  readonly top: Placing;
  /** The challenger itself if it is last, and nobody while the hill has room. */
  readonly pushedOff?: NamedWarrior;
}

export async function challenge(
  hill: Hill,
  challengers: readonly NamedWarrior[],
  folder: readonly NamedWarrior[],
  options: ChallengeOptions,
): Promise<Challenge[]> {
  const ranker = new Ranker(hill, folder, options);
  const opponents = ranker.warriors;
  const rankings = [await ranker.whole(), await ranker.top(options.size)];

  const pairings = challengers.flatMap((_, at) =>
    opponents.map((_, other) =>
      pairing(hill, [at, challengers.length + other], options.rounds, `challenge ${other}`),
    ),
  );
  const table = scoreTableOf(hill, 2);
  const tallies = challengers.map((): MatchTally[] => []);
  const warriors = [...challengers, ...opponents];
  await play('playing the challenge', { hill, warriors }, pairings, options, ({ pair }, [own]) => {
    const players = pair.map((each) => warriors[each].program);
    const isExact = isExactMatch(hill, options.rounds, players);
    tallies[pair[0]][pair[1] - challengers.length] = { ...tallyOf(own, table), isExact };
  });

  return challengers.map((challenger, at) => {
    const [whole, top] = rankings.map((ranking): Placing => {
      const members = ranking.map(({ entrant, ...own }) => ({
        ...own,
        warrior: opponents[entrant],
        place: placeAmong(ranking, own.score),
        match: tallies[at][entrant],
      }));
      const matches = members.map(({ match }) => match);
      const mean = meanScore(matches);
      return { ...mean, place: placeAmong(ranking, mean.score), total: totalOf(matches), members };
    });
    const last = top.place > options.size ? challenger : top.members.at(options.size - 1)?.warrior;
    return { challenger, whole, top, pushedOff: last };
  });
}
