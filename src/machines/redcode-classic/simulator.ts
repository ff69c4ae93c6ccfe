import type { Program } from '../../program/ast.ts';
import { InputError } from '../../program/diagnostics.ts';
import type { Game, MatchOptions, MatchResult, Simulator } from '../contract/simulator.ts';
import { gamePlacement, matchPlacements, type Placement, type Ring } from '../parts/placement.ts';
import { emptyStandings, recordRound, survivorPoints } from '../parts/standings.ts';
import type { CoreSettings } from '../redcode/settings.ts';
import { encode } from './code.ts';
import type { Edition } from './edition.ts';
import type { Mars } from './machines/mars.ts';
import { SteppedRound } from './round.ts';
import type { Code } from './word.ts';

/** About as many cells are cleared in the time that one instruction takes. */
const CELLS_CLEARED_PER_INSTRUCTION = 16;

export class ClassicSimulator implements Simulator<Code> {
  readonly #edition: Edition;
  readonly #ring: Ring;
  readonly #mars: Mars;

  constructor(edition: Edition, settings: CoreSettings) {
    this.#edition = edition;
    this.#ring = { size: settings.coreSize, distance: settings.distance };
    this.#mars = edition.createMars(settings);
  }

  load(program: Program): Code {
    return encode(program, this.#edition, this.#ring.size);
  }

  playMatch(fighters: readonly Code[], match: MatchOptions): MatchResult {
    this.#checkCount(fighters.length);
    const standings = emptyStandings(fighters.length);
    let rounds = 0;
    let work = 0;
    for (const placement of matchPlacements(this.#ring, fighters.length, match)) {
      work += this.#play(fighters, placement);
      recordRound(standings, this.#mars.survivors());
      rounds++;
    }
    return { standings, rounds, work };
  }

  playGame(fighters: readonly Code[], placement: number): Game {
    this.#checkCount(fighters.length);
    const work = this.#play(fighters, gamePlacement(this.#ring, fighters.length, placement));
    const { living, lifetimes, maxCycles } = this.#mars;
    const survived = living.some(({ warrior }) => warrior === 0);
    const points = survived ? survivorPoints(fighters.length, living.length) : 0;
    return { points, endurance: lifetimes[0] / maxCycles, work };
  }

  /** The round takes over this simulator's core. */
  startRound(programs: readonly Program[], match: MatchOptions, index: number): SteppedRound {
    this.#checkCount(programs.length);
    let round = 0;
    for (const placement of matchPlacements(this.#ring, programs.length, match)) {
      if (round++ < index) continue;
      this.#mars.begin(
        programs.map((program) => this.load(program)),
        placement,
      );
      return new SteppedRound(this.#mars, this.#edition, placement.positions);
    }
    throw new InputError(`the match has no round ${index + 1}`);
  }

  /** Returns the work done. */
  #play(fighters: readonly Code[], placement: Placement): number {
    this.#mars.begin(fighters, placement);
    this.#mars.playOut();
    return (
      this.#mars.instructionsExecuted + Math.ceil(this.#ring.size / CELLS_CLEARED_PER_INSTRUCTION)
    );
  }

  #checkCount(warriors: number): void {
    const { title, maxWarriors } = this.#edition;
    const { size, distance } = this.#ring;
    if (warriors < 1 || warriors > maxWarriors) {
      throw new InputError(
        `in ${title} a battle takes 1 to ${maxWarriors} warriors, not ${warriors}`,
      );
    }
    if (warriors * distance > size) {
      throw new InputError(`a core of ${size} cannot hold ${warriors} warriors ${distance} apart`);
    }
  }
}
