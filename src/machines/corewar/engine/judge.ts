import type { Rules } from '../rules.ts';
import { birthOrder, type Player } from '../seating.ts';

const CYCLE_TO_DIE = 1536;

export const NOBODY = -1;

/** A check keeps only these players' processes, and of them those that lived after this cycle. */
export interface Check {
  readonly players: readonly number[];
  readonly livedAfter: number;
}

/** Is told of the lives, and says when there is a check, whom it removes, and who has won. */
export abstract class Judge {
  /** Per player, the cycle of the last `live` that named it, or 0. */
  readonly lastNamed: number[];
  /** Since the judge last counted them. */
  lives = 0;
  /** Whether the battle has ended, although processes may be left. */
  isOver = false;
  cycleToDie = CYCLE_TO_DIE;
  /** The players, by their numbers. */
  protected readonly players: readonly number[];
  protected lastCheck = 0;

  constructor(players: readonly Player[]) {
    this.players = birthOrder(players);
    this.lastNamed = players.map(() => 0);
  }

  /** `endCycle` does nothing before this cycle, unless there are `livesUntilNotice` more lives. */
  get deadline(): number {
    return this.lastCheck + this.cycleToDie;
  }

  /** Takes on the counts of another judge of the same battle. */
  restore(from: this): void {
    Object.assign(this, from, { lastNamed: [...from.lastNamed] });
  }

  abstract get livesUntilNotice(): number;
  abstract endCycle(cycle: number): Check | undefined;
  /** Who would win now, given the player that was named last of all. */
  abstract winner(lastAlive: number): number;
}

class Judge42 extends Judge {
  static readonly NBR_LIVE = 21;
  static readonly CYCLE_DELTA = 50;
  static readonly MAX_CHECKS = 10;
  readonly livesUntilNotice = 2 ** 31 - 1;
  #checks = 0;

  override restore(from: this): void {
    super.restore(from);
    this.#checks = from.#checks;
  }

  endCycle(cycle: number): Check | undefined {
    if (cycle < this.deadline) return undefined;
    const livedAfter = cycle - this.cycleToDie;
    if (++this.#checks === Judge42.MAX_CHECKS || this.lives >= Judge42.NBR_LIVE) {
      this.cycleToDie -= Judge42.CYCLE_DELTA;
      this.#checks = 0;
    }
    this.lives = 0;
    this.lastCheck = cycle;
    return { players: this.players, livedAfter };
  }

  winner(lastAlive: number): number {
    return lastAlive === NOBODY ? this.players[this.players.length - 1] : lastAlive;
  }
}

class EpitechJudge extends Judge {
  static readonly NBR_LIVE = 40;
  static readonly CYCLE_DELTA = 5;
  readonly #eachProcessMustLive: boolean;
  /** The players still in the game. One that is out stays out. */
  #left = this.players;
  #leftAtLastCount = this.players.length;

  constructor(players: readonly Player[], eachProcessMustLive: boolean) {
    super(players);
    this.#eachProcessMustLive = eachProcessMustLive;
  }

  override restore(from: this): void {
    super.restore(from);
    this.#left = from.#left;
    this.#leftAtLastCount = from.#leftAtLastCount;
  }

  get livesUntilNotice(): number {
    return EpitechJudge.NBR_LIVE - this.lives;
  }

  endCycle(cycle: number): Check | undefined {
    if (this.livesUntilNotice <= 0) this.#countLives();
    if (cycle < this.deadline) return undefined;
    const { lastCheck } = this;
    this.#left = this.#left.filter((player) => this.lastNamed[player] > lastCheck);
    this.isOver = this.#left.length <= 1 || this.cycleToDie <= 0;
    this.lastCheck = cycle;
    return { players: this.#left, livedAfter: this.#eachProcessMustLive ? lastCheck : -1 };
  }

  winner(): number {
    const latest = Math.max(...this.lastNamed);
    if (latest === 0) return NOBODY;
    return this.players.filter((player) => this.lastNamed[player] === latest)[0];
  }

  #countLives(): void {
    if (this.#left.length === this.#leftAtLastCount) {
      this.cycleToDie -= EpitechJudge.CYCLE_DELTA * Math.floor(this.lives / EpitechJudge.NBR_LIVE);
    }
    this.#leftAtLastCount = this.#left.length;
    this.lives = 0;
  }
}

export function createJudge(rules: Rules, players: readonly Player[]): Judge {
  if (rules.school === '42') return new Judge42(players);
  return new EpitechJudge(players, rules.eachProcessMustLive);
}
