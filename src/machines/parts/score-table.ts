/** Scores under a formula other than the tournament's, which the engines alone know. */
import type { Simulator, Standing } from '../contract/simulator.ts';
import { survivorPoints } from './standings.ts';

/** A round's points: `table[k - 1]` for each of k survivors. It has an entry for each warrior. */
export type ScoreTable = readonly number[];

export function usualScoreTable(warriors: number): ScoreTable {
  return Array.from({ length: warriors }, (_, index) => survivorPoints(warriors, index + 1));
}

export function scoreTableOf(
  hill: { scoreTable?(warriors: number): ScoreTable },
  warriors: number,
): ScoreTable {
  return hill.scoreTable?.(warriors) ?? usualScoreTable(warriors);
}

export function rescored(standings: readonly Standing[], table: ScoreTable): Standing[] {
  return standings.map((standing) => ({
    ...standing,
    score: standing.survived.reduce((sum, rounds, index) => sum + rounds * table[index], 0),
  }));
}

/** Plays the same rounds, and scores them by the table for their number of warriors. */
export function rescoring(
  simulator: Simulator,
  tableFor: (warriors: number) => ScoreTable,
): Simulator {
  return {
    load: (program) => simulator.load(program),
    playMatch(fighters, options) {
      const result = simulator.playMatch(fighters, options);
      return { ...result, standings: rescored(result.standings, tableFor(fighters.length)) };
    },
    playGame(fighters, placement, workLimit) {
      const game = simulator.playGame(fighters, placement, workLimit);
      if (!game || game.points === 0) return game;
      // The usual points differ for each number of survivors, so they tell it.
      const isUsual = (_: number, index: number): boolean =>
        survivorPoints(fighters.length, index + 1) === game.points;
      return { ...game, points: tableFor(fighters.length).find(isUsual) as number };
    },
  };
}
