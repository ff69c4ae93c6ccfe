import type { Placement } from '../../parts/placement.ts';
import { wrap } from '../cell.ts';
import { pspaceOwner } from '../engine/pspace.ts';
import { blankCell, freshCore } from '../engine/setup.ts';
import { MAX_WARRIORS, type RedcodeRules } from '../rules.ts';
import { Compiler, type Policy } from './compiler.ts';
import { Core, type Fighter } from './core.ts';
import { Duel, NOBODY } from './duel.ts';
import { Layout } from './layout.ts';
import { playMelee } from './melee.ts';
import { Seat } from './seat.ts';

const PAGE_BYTES = 2 ** 16;

/** Plays the rounds of one match after another, and keeps what each inherits from the last. */
export class Kernel {
  /** Per warrior, the cycles it completed in the last round; `maxCycles` if it survived. */
  readonly lifetimes = new Int32Array(MAX_WARRIORS);
  /** Of the last round. */
  survivorCount = 0;
  readonly compiler: Compiler;
  readonly core: Core;
  readonly duel: Duel;
  /** Whether every round starts from the same cells, and none of them uses p-space. */
  readonly hasInertCore: boolean;
  readonly #rules: RedcodeRules;
  readonly #seats: readonly Seat[];
  /** Its one element is the address of the seat whose turn it is. */
  readonly #turn: Int32Array;
  readonly #pspaces: Int32Array;
  readonly #isRandom: boolean;
  readonly #keepsCore: boolean;
  readonly #coreUsesPspace: boolean;
  #fighters: readonly Fighter[] = [];
  #usesPspace = false;
  #isFirstRound = true;

  constructor(rules: RedcodeRules, policy: Policy) {
    const layout = new Layout(rules);
    const pages = Math.ceil(layout.totalBytes / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { buffer } = memory;
    const blank = blankCell(rules);
    this.compiler = new Compiler(layout, memory, policy);
    this.core = new Core(layout, buffer, blank);
    this.duel = new Duel(layout, buffer, this.core, this.compiler);
    this.#rules = rules;
    this.#seats = Array.from({ length: MAX_WARRIORS }, (_, at) => new Seat(layout, buffer, at));
    this.#turn = new Int32Array(buffer, layout.turn, 1);
    this.#pspaces = new Int32Array(buffer, layout.pspace(0), MAX_WARRIORS * rules.pspaceSize);
    this.#isRandom = rules.initialInstruction === 'RANDOM';
    this.#keepsCore = rules.initialInstruction === 'NONE';
    this.#coreUsesPspace = this.#isRandom || blank.opcode === 'LDP' || blank.opcode === 'STP';
    this.hasInertCore = !this.#coreUsesPspace && !this.#keepsCore;
  }

  startMatch(fighters: readonly Fighter[]): void {
    this.#fighters = fighters;
    this.#isFirstRound = true;
    this.#usesPspace = this.#coreUsesPspace || fighters.some((each) => each.usesPspace);
    if (this.#usesPspace) this.#pspaces.fill(0, 0, fighters.length * this.#rules.pspaceSize);
  }

  /** Returns the instructions executed. A round that is played for one warrior ends at its death. */
  playRound(placement: Placement, roundSeed: number, playedFor?: number): number {
    const { core } = this;
    core.useHandlers(this.compiler.handlers);
    if (this.#isRandom) core.write(0, core.pack(freshCore(this.#rules, roundSeed)));
    else if (this.#isFirstRound || !this.#keepsCore) core.clear();
    if (this.#usesPspace) this.#attachPspaces(placement);
    const executed =
      this.#fighters.length === 2 ? this.#duel(placement) : this.#melee(placement, playedFor);
    this.#isFirstRound = false;
    this.compiler.afterRound(executed);
    return executed;
  }

  survived(warrior: number): boolean {
    return this.lifetimes[warrior] === this.#rules.maxCycles;
  }

  #seatOf(warrior: number, first: number): Seat {
    const warriors = this.#fighters.length;
    return this.#seats[(warrior + warriors - first) % warriors];
  }

  #attachPspaces({ first }: Placement): void {
    for (const warrior of this.#fighters.keys()) {
      const owner = pspaceOwner(this.#fighters, warrior);
      this.#seatOf(warrior, first).attachPspace(owner, this.#lastResult(warrior));
    }
  }

  #lastResult(warrior: number): number {
    if (this.#isFirstRound) return this.#rules.coreSize - 1;
    return this.survived(warrior) ? this.survivorCount % this.#rules.coreSize : 0;
  }

  #duel({ positions, first }: Placement): number {
    const { duel } = this;
    duel.enter(this.#fighters);
    // The rest of a certain tie could still change what the next round inherits.
    const executed = duel.play(positions[1], first, !this.#usesPspace && !this.#keepsCore);
    for (const warrior of [0, 1]) {
      this.lifetimes[warrior] = duel.loser === warrior ? duel.lifetime : this.#rules.maxCycles;
    }
    this.survivorCount = duel.loser === NOBODY ? 2 : 1;
    return executed;
  }

  #melee({ positions, first }: Placement, playedFor: number | undefined): number {
    const { coreSize, maxCycles } = this.#rules;
    for (const [warrior, { cells, start }] of this.#fighters.entries()) {
      this.core.write(positions[warrior], cells);
      this.#seatOf(warrior, first).take(warrior, wrap(positions[warrior] + start, coreSize));
    }
    this.lifetimes.fill(maxCycles);
    this.survivorCount = this.#fighters.length;
    this.#turn[0] = this.#seats[0].address;
    return playMelee(this.#rules, {
      seats: this.#seats.slice(0, this.#fighters.length),
      playTurns: this.compiler.playTurns,
      onDeath: ({ warrior, turnsTaken }) => {
        this.lifetimes[warrior] = turnsTaken - 1;
        this.survivorCount--;
        return warrior !== playedFor;
      },
    });
  }
}
