import type { Program } from '../../program/ast.ts';
import { InputError } from '../../program/diagnostics.ts';
import type { Game, MatchOptions, MatchResult, Simulator } from '../contract/simulator.ts';
import { emptyStandings, recordRound, survivorPoints } from '../parts/standings.ts';
import { Duel } from './duel.ts';
import { encode } from './encoding.ts';
import { type Deal, dealGame, dealRound } from './placement.ts';
import { DCoreWarsRound, leaders } from './round.ts';
import type { DCoreWarsSettings } from './settings.ts';

/** Setting up a round costs about this many turns, and one more per so many words cleared. */
const SETUP_WORK = 100;
const WORDS_CLEARED_PER_TURN = 32;

interface Outcome {
  readonly survivors: readonly number[];
  readonly scores: Int32Array;
  /** The turns completed by everyone, and by player 0. */
  readonly turns: number;
  readonly ownTurns: number;
}

export function encodeWarrior(program: Program, { maxLength }: DCoreWarsSettings): Int32Array {
  const { length } = program.instructions;
  if (length <= maxLength) return encode(program);
  throw new InputError(`a warrior of ${length} words is over the hill's limit of ${maxLength}`);
}

export class DCoreWarsSimulator implements Simulator<Int32Array> {
  readonly #settings: DCoreWarsSettings;
  readonly #duel: Duel;
  readonly #setupWork: number;

  constructor(settings: DCoreWarsSettings) {
    this.#settings = settings;
    this.#duel = new Duel(settings);
    this.#setupWork = SETUP_WORK + Math.ceil(settings.coreSize / WORDS_CLEARED_PER_TURN);
  }

  load(program: Program): Int32Array {
    return encodeWarrior(program, this.#settings);
  }

  playMatch(codes: readonly Int32Array[], match: MatchOptions): MatchResult {
    const standings = emptyStandings(codes.length);
    let work = 0;
    for (let round = 0; round < match.rounds; round++) {
      const outcome = this.#play(codes, dealRound(this.#settings.coreSize, codes, match, round));
      recordRound(standings, outcome.survivors);
      work += this.#setupWork + outcome.turns;
    }
    return { standings, rounds: match.rounds, work };
  }

  playGame(codes: readonly Int32Array[], placement: number): Game {
    const { coreSize, cycles } = this.#settings;
    const outcome = this.#play(codes, dealGame(coreSize, codes, placement));
    const { survivors, scores, turns, ownTurns } = outcome;
    const work = this.#setupWork + turns;
    if (survivors.includes(0)) {
      return { points: survivorPoints(codes.length, survivors.length), endurance: 1, work };
    }
    // Half the way is to live to the end, and the other half to own as much as the winner.
    const share = ownTurns === cycles ? scores[0] / scores[survivors[0]] : 0;
    return { points: 0, endurance: (ownTurns / cycles + share) / 2, work };
  }

  #play(codes: readonly Int32Array[], deal: Deal): Outcome {
    return codes.length === 2 ? this.#playDuel(codes, deal) : this.#playByStepping(codes, deal);
  }

  #playDuel(codes: readonly Int32Array[], deal: Deal): Outcome {
    const turns = this.#duel.play(codes, deal);
    const { scores } = this.#duel;
    const lastToMove = (deal.first + turns) % 2;
    const living = turns === 2 * this.#settings.cycles ? [0, 1] : [1 - lastToMove];
    const ownTurns = (turns + 1 - deal.first) >> 1;
    return { survivors: leaders(living, scores), scores, turns, ownTurns };
  }

  #playByStepping(codes: readonly Int32Array[], deal: Deal): Outcome {
    const round = new DCoreWarsRound(this.#settings, codes, deal);
    while (!round.finished) round.step();
    const { passes, world } = round;
    const turns = passes.reduce((sum, each) => sum + each);
    return { survivors: round.survivors(), scores: world.scores, turns, ownTurns: passes[0] };
  }
}
