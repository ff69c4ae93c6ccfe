import type { Program } from '../../program/ast.ts';
import type { Game, MatchOptions, MatchResult, Simulator } from '../contract/simulator.ts';
import { emptyStandings, recordRound, survivorPoints } from '../parts/standings.ts';
import { encode } from './formats/encode.ts';
import { FastBattle, type Outcome } from './kernel/fast-battle.ts';
import { ProcessLimitError } from './kernel/kernel.ts';
import { enduranceOf, marginOf } from './margins.ts';
import type { Rules } from './rules.ts';
import { seatInRound } from './seating.ts';

/** A fighter is a champion's code. */
export class CorewarSimulator implements Simulator<Uint8Array> {
  readonly #rules: Rules;
  readonly #battle: FastBattle;

  constructor(rules: Rules, maxProcesses: number) {
    this.#rules = rules;
    this.#battle = new FastBattle(rules, maxProcesses);
  }

  load(program: Program): Uint8Array {
    return encode(program);
  }

  playMatch(fighters: readonly Uint8Array[], options: MatchOptions): MatchResult {
    const seatings = fighters.length;
    const rounds = options.everyPlacement ? seatings : options.rounds;
    const standings = emptyStandings(seatings);
    let [work, margin] = [0, 0];
    // A battle has no chance in it, so each seating is played once and counted as often as due.
    for (let round = 0; round < Math.min(rounds, seatings || 1); round++) {
      const outcome = this.#battle.play(seatInRound(this.#rules, fighters, round));
      const times = Math.ceil((rounds - round) / seatings);
      recordRound(standings, [outcome.winner], times);
      work += outcome.work;
      if (outcome.winner === 0) margin += times * marginOf(outcome);
    }
    return { standings, rounds, work, margin };
  }

  playGame(
    fighters: readonly Uint8Array[],
    placement: number,
    workLimit?: number,
  ): Game | undefined {
    const players = seatInRound(this.#rules, fighters, placement);
    let outcome: Outcome;
    try {
      outcome = this.#battle.play(players, { workLimit });
    } catch (error) {
      // To a caller with a budget, too many processes are one more way to pass it.
      if (error instanceof ProcessLimitError && workLimit !== undefined) return undefined;
      throw error;
    }
    const { finished, winner, work } = outcome;
    if (!finished || work > (workLimit ?? Infinity)) return undefined;
    if (winner !== 0) return { points: 0, endurance: enduranceOf(outcome), work };
    const points = survivorPoints(fighters.length, 1);
    return { points, endurance: 1, margin: marginOf(outcome), work };
  }
}
