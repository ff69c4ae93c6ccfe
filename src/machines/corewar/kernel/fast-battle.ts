import { createJudge, type Judge, NOBODY } from '../engine/judge.ts';
import { LIVE } from '../operations.ts';
import type { Rules } from '../rules.ts';
import { birthOrder, loadCode, type Player } from '../seating.ts';
import { Kernel } from './kernel.ts';

/** Hears a battle's lives and characters, in their exact order. */
export interface Listener {
  readonly live?: (player: number, times: number) => void;
  readonly aff?: (character: number, times: number) => void;
}

export interface BattleOptions {
  readonly lastCycle?: number;
  readonly workLimit?: number;
  readonly listener?: Listener;
}

export interface Outcome {
  readonly finished: boolean;
  /** The player that won, or that leads if the battle was stopped; or NOBODY. */
  readonly winner: number;
  readonly lastCycle: number;
  /** Per player, the last cycle in which a `live` named it. */
  readonly lastNamed: readonly number[];
  /** Per player, the last check that left it a process. */
  readonly lastSpared: readonly number[];
  /** The processes that were ever started. */
  readonly born: number;
  readonly work: number;
}

const SET_UP_WORK = 5000;
const CALL_WORK = 100;
/** The kernel counts in 32 bits, so it is asked for this much work at a time. */
const MAX_WORK_PER_CALL = 2 ** 26;

/** The fast path: the kernel plays from one decision of the judge to the next. */
export class FastBattle {
  readonly #rules: Rules;
  readonly #maxProcesses: number;
  readonly #kernel: Kernel;
  #listener: Listener = {};

  constructor(rules: Rules, maxProcesses: number) {
    this.#rules = rules;
    this.#maxProcesses = maxProcesses;
    this.#kernel = new Kernel(rules, (opcode, value, times) =>
      this.#listener[opcode === LIVE ? 'live' : 'aff']?.(value, times),
    );
  }

  /** As the last battle left it. */
  get memory(): Uint8Array {
    return this.#kernel.bytes('bytes', this.#rules.memorySize);
  }

  play(players: readonly Player[], options: BattleOptions = {}): Outcome {
    const { lastCycle = Infinity, workLimit = Infinity, listener = {} } = options;
    const kernel = this.#kernel;
    const judge = createJudge(this.#rules, players);
    const isFinished = (): boolean => judge.isOver || kernel.get('crowdCount') === 0;
    this.#setUp(players, listener);
    let work = SET_UP_WORK;
    while (!isFinished() && kernel.get('cycle') < lastCycle && work <= workLimit) {
      const maxWork = Math.min(workLimit - work, MAX_WORK_PER_CALL);
      const until = Math.min(judge.deadline, lastCycle);
      work += CALL_WORK + kernel.routines.run(until, judge.livesUntilNotice, maxWork);
      this.#report(judge);
    }
    return {
      finished: isFinished(),
      winner: judge.winner(kernel.get('lastAlive')),
      lastCycle: kernel.get('cycle'),
      lastNamed: judge.lastNamed,
      lastSpared: players.map((_, player) => kernel.item('lastSpared', player)),
      born: kernel.get('born'),
      work,
    };
  }

  #setUp(players: readonly Player[], listener: Listener): void {
    const kernel = this.#kernel;
    this.#listener = listener;
    kernel.reset();
    kernel.set('lastAlive', NOBODY);
    kernel.set('maxProcesses', this.#maxProcesses);
    kernel.set('hearsLives', listener.live ? 1 : 0);
    kernel.set('hearsAff', listener.aff ? 1 : 0);
    for (const player of birthOrder(players)) {
      const { number, address, code } = players[player];
      loadCode(this.memory, address, code);
      kernel.routines.addPlayer(player, number, address, code.length);
    }
  }

  #report(judge: Judge): void {
    const kernel = this.#kernel;
    judge.lives += kernel.get('lives');
    for (const player of judge.lastNamed.keys()) {
      judge.lastNamed[player] = kernel.item('lastNamed', player);
    }
    const check = judge.endCycle(kernel.get('cycle'));
    if (!check) return;
    const playerBits = check.players.reduce((bits, player) => bits | (1 << player), 0);
    kernel.routines.check(playerBits, check.livedAfter);
  }
}
