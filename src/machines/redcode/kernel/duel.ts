import type { Compiler } from './compiler.ts';
import type { Core, Fighter } from './core.ts';
import { Entrant } from './entrant.ts';
import type { Layout } from './layout.ts';
import { Seat } from './seat.ts';

/** Stands for the loser of a tie. */
export const NOBODY = 2;

/** Rounds between two warriors, each played in one call to the compiled code. */
export class Duel {
  /** Of the last round: warrior 0, warrior 1 or `NOBODY`. */
  loser = NOBODY;
  /** The cycles that the loser completed. */
  lifetime = 0;
  readonly #maxCycles: number;
  readonly #core: Core;
  readonly #compiler: Compiler;
  readonly #entrants: readonly Entrant[];
  readonly #seats: readonly Seat[];

  constructor(layout: Layout, buffer: ArrayBuffer, core: Core, compiler: Compiler) {
    this.#maxCycles = layout.rules.maxCycles;
    this.#core = core;
    this.#compiler = compiler;
    this.#entrants = [0, 1].map((warrior) => new Entrant(layout, buffer, warrior));
    this.#seats = [0, 1].map((place) => new Seat(layout, buffer, place));
  }

  /** Comes before the first round, and again whenever the compiler may have changed handlers. */
  enter(fighters: readonly Fighter[]): void {
    this.#core.useHandlers(this.#compiler.handlers);
    this.#entrants[0].enter(fighters[0], this.#core);
    this.#entrants[1].enter(fighters[1], this.#core);
  }

  /** Plays in the core as it stands, and returns the instructions executed. */
  play(secondPosition: number, first: number, mayEndEarly: boolean): number {
    const cyclesLeft = this.#compiler.playDuel(secondPosition, first, mayEndEarly ? 1 : 0);
    const cycles = this.#maxCycles - cyclesLeft;
    if (this.#seats[0].processCount === 0) {
      this.loser = first;
      this.lifetime = cycles;
      return 2 * cycles + 1;
    }
    this.loser = this.#seats[1].processCount === 0 ? 1 - first : NOBODY;
    this.lifetime = cycles - 1;
    return 2 * cycles;
  }
}
