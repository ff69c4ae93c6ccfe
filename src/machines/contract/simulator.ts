import type { Program } from '../../program/ast.ts';

/**
 * The fast path. Every result is a pure function of the arguments, whatever was played before.
 * `Fighter` is whatever form the machine wants a program in, and callers never look inside.
 */
export interface Simulator<Fighter = unknown> {
  /** Cheap, and holds nothing that the garbage collector cannot free: a search loads millions. */
  load(program: Program): Fighter;
  /** A tournament's match. Throws an InputError if the hill cannot play it. */
  playMatch(fighters: readonly Fighter[], options: MatchOptions): MatchResult;
  /**
   * One round with no memory of any other, told from the side of the first fighter. `placement`
   * is any integer in 0..2^31-1; taken modulo the hill's `placements`, it picks the positions
   * and who moves first. On a machine where a round's work has no natural bound, a round that
   * passes `workLimit` is given up and has no result. It may end once the first fighter is dead.
   */
  playGame(fighters: readonly Fighter[], placement: number, workLimit?: number): Game | undefined;
}

export interface Game {
  /** What the hill's score formula gives the first fighter, or 0 if it lost. */
  readonly points: number;
  /** How near a loser came to lasting the round, in 0..1; a slope for the search. 1 otherwise. */
  readonly endurance: number;
  /** How clear a win was, in 0..1, on a machine where winning every duel is common. */
  readonly margin?: number;
  /** A count, not a time, in units that each take about as long as one plain instruction. */
  readonly work: number;
}

export interface MatchOptions {
  readonly rounds: number;
  /** The first state of the placement generator, in 0..2^31-2. */
  readonly seed: number;
  /** Draw the later states from a cipher with this key, as pMARS does for a text after `-F`. */
  readonly key?: string;
  /** Shuffle from `seed` itself, as pMARS does for `-f`, and not from its double. */
  readonly undoubled?: boolean;
  /** Play each of the hill's placements once, whatever `rounds` says. */
  readonly everyPlacement?: boolean;
  /** Play `rounds` rounds in the order of `everyPlacement`, dealing again when they run out. */
  readonly shuffled?: boolean;
}

export interface Standing {
  wins: number;
  ties: number;
  losses: number;
  score: number;
  /** `survived[k - 1]` counts the rounds survived among k survivors. */
  readonly survived: number[];
}

export interface MatchResult {
  /** In the order of the fighters. */
  readonly standings: readonly Standing[];
  readonly rounds: number;
  readonly work: number;
  /** The sum of the margins of the first fighter's wins. */
  readonly margin?: number;
}

/** One round on the plain engine, a cycle at a time. */
export interface Round {
  readonly memorySize: number;
  /** The cycles completed. In one cycle every living warrior has its turn. */
  readonly cycle: number;
  /** Undefined where the rules set no limit. */
  readonly maxCycles: number | undefined;
  readonly finished: boolean;
  /** Per address, the warrior that loaded or last wrote it, or -1. */
  readonly lastWriter: Int8Array;
  step(): void;
  /** The warriors still in the game; once finished, those who score. */
  survivors(): number[];
  /** The address of each of a warrior's processes, the next to run first. */
  processes(warrior: number): number[];
  /** The instruction at an address, and how many addresses it covers. */
  describe(address: number): { readonly text: string; readonly size: number };
  /** All of memory: the cells that are not empty, or every byte as hex. */
  dump(): { readonly core: Record<number, string> } | { readonly memory: string };
}
