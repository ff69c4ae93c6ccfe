import type { Standing } from '../contract/simulator.ts';

/** The tournament formula: 3 for a win and 1 for a tie in a duel. */
export function survivorPoints(warriors: number, survivors: number): number {
  return Math.floor((warriors * warriors - 1) / survivors);
}

export function emptyStandings(warriors: number): Standing[] {
  return Array.from({ length: warriors }, () => ({
    wins: 0,
    ties: 0,
    losses: 0,
    score: 0,
    survived: new Array<number>(warriors).fill(0),
  }));
}

/** Adds `times` rounds that one warrior survived among `survivors`, or lost if that is 0. */
export function recordResult(standing: Standing, survivors: number, times = 1): void {
  if (survivors === 0) {
    standing.losses += times;
    return;
  }
  if (survivors === 1) standing.wins += times;
  else standing.ties += times;
  standing.survived[survivors - 1] += times;
  standing.score += times * survivorPoints(standing.survived.length, survivors);
}

/** Adds `times` rounds that ended with these survivors. */
export function recordRound(standings: Standing[], survivors: readonly number[], times = 1): void {
  standings.forEach((standing, warrior) => {
    recordResult(standing, survivors.includes(warrior) ? survivors.length : 0, times);
  });
}
