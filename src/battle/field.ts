import type { Hill } from '../machines/contract/hill.ts';
import type { Game, MatchOptions, Simulator } from '../machines/contract/simulator.ts';
import { type ScoreTable, scoreTableOf } from '../machines/parts/score-table.ts';
import type { Program } from '../program/ast.ts';
import { Random } from './random.ts';
import type { Schedule } from './schedule.ts';
import { type Tally, tallyOf } from './tally.ts';

/** Whether a match of this many rounds is better played as every placement once. */
export function coversEveryPlacement(hill: Hill, rounds: number): boolean {
  return rounds >= hill.placements;
}

/** Opponents loaded into a simulator, ready to meet any number of challengers. */
export class Field {
  readonly hill: Hill;
  readonly size: number;
  readonly opponents: readonly Program[];
  readonly #simulator: Simulator;
  /** Per opponent: a seat for the challenger, that opponent, and the next ones to fill the hill. */
  readonly #tables: unknown[][];
  readonly #scoreTable: ScoreTable;
  readonly #winPoints: number;

  /** The first `apart` opponents fill their crowds among themselves, as if there were no others. */
  constructor(hill: Hill, simulator: Simulator, opponents: readonly Program[], apart = 0) {
    this.hill = hill;
    this.size = opponents.length;
    this.opponents = opponents;
    this.#simulator = simulator;
    this.#scoreTable = scoreTableOf(hill, hill.players);
    [this.#winPoints] = this.#scoreTable;
    const fighters = opponents.map((program) => simulator.load(program));
    this.#tables = fighters.map((_, first) =>
      Array.from({ length: hill.players }, (_, seat) =>
        seat === 0
          ? undefined
          : fighters[(first + seat - 1) % (first < apart ? apart : fighters.length)],
      ),
    );
  }

  load(program: Program): unknown {
    return this.#simulator.load(program);
  }

  /** Undefined if the game passed the work limit. */
  play(fighter: unknown, schedule: Schedule, game: number, workLimit?: number): Game | undefined {
    const table = this.#tables[schedule.opponent[game]];
    table[0] = fighter;
    return this.#simulator.playGame(table, schedule.placement[game], workLimit);
  }

  /** A schedule's game as a match of a few rounds, so that warriors can use their memory. */
  playShortMatch(
    fighter: unknown,
    schedule: Schedule,
    game: number,
    rounds: number,
  ): { tally: Tally; work: number; margin?: number } {
    const table = this.#tables[schedule.opponent[game]];
    table[0] = fighter;
    const seed = new Random('short match', schedule.seed, game).seed();
    const { standings, work, margin } = this.#simulator.playMatch(table, { rounds, seed });
    return { tally: tallyOf(standings[0], this.#scoreTable), work, margin };
  }

  /** A single game is known by its points alone: with none it is a loss, whoever survived. */
  isWin(points: number): boolean {
    return points !== 0 && points === this.#winPoints;
  }

  isTie(points: number): boolean {
    return points !== 0 && points !== this.#winPoints;
  }

  tallyPoints(pointsByGame: ArrayLike<number>): Tally {
    const rounds = pointsByGame.length;
    let [wins, ties, points, squares] = [0, 0, 0, 0];
    for (let game = 0; game < rounds; game++) {
      const earned = pointsByGame[game];
      // No branch here could be predicted.
      wins += Number(earned !== 0) & Number(earned === this.#winPoints);
      ties += Number(earned !== 0) & Number(earned !== this.#winPoints);
      points += earned;
      squares += earned * earned;
    }
    return { rounds, wins, ties, points, squares };
  }

  /** A tournament's match against one opponent, with memory between its rounds. */
  playMatch(fighter: unknown, opponent: number, rounds: number, seed: number): Tally {
    return this.playMatchWithWork(fighter, opponent, rounds, seed).tally;
  }

  playMatchWithWork(
    fighter: unknown,
    opponent: number,
    rounds: number,
    seed: number,
  ): { tally: Tally; work: number; margin: number } {
    const table = this.#tables[opponent];
    table[0] = fighter;
    const match: MatchOptions = {
      rounds: Math.min(rounds, this.hill.placements),
      seed: new Random('match', seed, opponent).seed(),
      everyPlacement: coversEveryPlacement(this.hill, rounds),
    };
    const { standings, work, margin = 0 } = this.#simulator.playMatch(table, match);
    return { tally: tallyOf(standings[0], this.#scoreTable), work, margin };
  }
}
