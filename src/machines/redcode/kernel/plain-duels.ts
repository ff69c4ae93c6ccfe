import type { Game, MatchOptions, MatchResult } from '../../contract/simulator.ts';
import {
  duelPlacementCount,
  duelPosition,
  nextSeed,
  type Ring,
  seededPosition,
} from '../../parts/placement.ts';
import { emptyStandings, recordRound, survivorPoints } from '../../parts/standings.ts';
import { ringOf, setupWork } from '../engine/setup.ts';
import type { RedcodeRules } from '../rules.ts';
import type { Fighter } from './core.ts';
import { NOBODY } from './duel.ts';
import type { Kernel } from './kernel.ts';

const BATCH_INSTRUCTIONS = 2 ** 14;
/** The first warrior's points, by the loser. */
const POINTS = [0, survivorPoints(2, 1), survivorPoints(2, 2)];

/**
 * Duels whose every round starts from the same empty core and inherits nothing: nearly all that are
 * played. They skip the bookkeeping of `Kernel.playRound`, which on a small core is a sixth of the time.
 */
export class PlainDuels {
  readonly #kernel: Kernel;
  readonly #ring: Ring;
  readonly #maxCycles: number;
  readonly #setupWork: number;
  readonly #suitsRules: boolean;

  constructor(rules: RedcodeRules, kernel: Kernel) {
    this.#kernel = kernel;
    this.#ring = ringOf(rules);
    this.#maxCycles = rules.maxCycles;
    this.#setupWork = setupWork(rules);
    this.#suitsRules = kernel.hasInertCore && rules.separation === 0;
  }

  suit(fighters: readonly Fighter[]): boolean {
    return (
      this.#suitsRules &&
      fighters.length === 2 &&
      !(fighters[0].usesPspace || fighters[1].usesPspace)
    );
  }

  playGame(fighters: readonly Fighter[], placement: number): Game {
    const { core, duel, compiler } = this.#kernel;
    duel.enter(fighters);
    core.clear();
    const executed = duel.play(duelPosition(this.#ring, placement), placement & 1, true);
    compiler.afterRound(executed);
    return {
      points: POINTS[duel.loser],
      endurance: duel.loser === 0 ? duel.lifetime / this.#maxCycles : 1,
      work: this.#setupWork + executed,
    };
  }

  /** Plays every placement, whose order cannot matter here, or else seeded placements. */
  playMatch(fighters: readonly Fighter[], match: MatchOptions): MatchResult {
    const { core, duel, compiler } = this.#kernel;
    const { everyPlacement, seed: firstSeed } = match;
    const ring = this.#ring;
    const rounds = everyPlacement ? duelPlacementCount(ring) : match.rounds;
    const losses = [0, 0, 0];
    let [round, seed, work] = [0, firstSeed, rounds * this.#setupWork];
    while (round < rounds) {
      duel.enter(fighters);
      let batch = 0;
      for (; round < rounds && batch < BATCH_INSTRUCTIONS; round++, seed = nextSeed(seed)) {
        core.clear();
        const position = everyPlacement ? duelPosition(ring, round) : seededPosition(ring, seed);
        batch += duel.play(position, round & 1, true);
        losses[duel.loser]++;
      }
      compiler.afterRound(batch);
      work += batch;
    }
    const standings = emptyStandings(2);
    recordRound(standings, [0], losses[1]);
    recordRound(standings, [1], losses[0]);
    recordRound(standings, [0, 1], losses[NOBODY]);
    return { standings, rounds, work };
  }
}
