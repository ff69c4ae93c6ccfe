import { InputError } from '../../../program/diagnostics.ts';
import type { Observer } from '../../contract/inspector.ts';
import type { Round } from '../../contract/simulator.ts';
import { toHex } from '../../parts/hex.ts';
import { describeAt } from '../formats/print.ts';
import { REGISTER_COUNT } from '../operations.ts';
import type { Rules } from '../rules.ts';
import { birthOrder, type Player } from '../seating.ts';
import { Interpreter, type Preview, type Process } from './interpreter.ts';
import { createJudge, type Judge, NOBODY } from './judge.ts';

const MAX_PROCESSES = 1_000_000;

/** The plain engine: as in the schools' machines, every process is visited in every cycle. */
export class PlainRound implements Round {
  readonly maxCycles = undefined;
  readonly memorySize: number;
  readonly lastWriter: Int8Array;
  readonly players: readonly Player[];
  readonly judge: Judge;
  cycle = 0;
  /** Oldest first. */
  living: Process[];
  /** How many processes there have been. */
  born = 0;
  readonly #rules: Rules;
  readonly #interpreter: Interpreter;
  #lastAlive = NOBODY;

  constructor(rules: Rules, players: readonly Player[]) {
    this.#rules = rules;
    this.players = players;
    this.judge = createJudge(rules, players);
    this.#interpreter = new Interpreter(rules, players, {
      live: (number) => this.#live(players.findIndex((player) => player.number === number)),
      fork: (child) => this.#fork(child),
    });
    this.memorySize = rules.memorySize;
    this.lastWriter = this.#interpreter.lastWriter;
    this.living = birthOrder(players).map((owner) => {
      const { number, address } = players[owner];
      const registers = new Int32Array(1 + REGISTER_COUNT).fill(number * rules.numberSign, 1, 2);
      const [id, pc, pending] = [++this.born, address, undefined];
      return { id, owner, registers, pc, carry: false, lastLive: 0, crashed: false, pending };
    });
  }

  get finished(): boolean {
    return this.judge.isOver || this.living.length === 0;
  }

  get memory(): Uint8Array {
    return this.#interpreter.memory;
  }

  get cycleToDie(): number {
    return this.judge.cycleToDie;
  }

  /** What a process that `turns` has yielded will do. */
  preview(process: Process): Preview {
    return this.#interpreter.preview(process);
  }

  observe(observer: Observer): void {
    this.#interpreter.observer = observer;
  }

  clone(): PlainRound {
    const copy = new PlainRound(this.#rules, this.players);
    copy.memory.set(this.memory);
    copy.lastWriter.set(this.lastWriter);
    copy.judge.restore(this.judge);
    copy.living = this.living.map((each) => ({ ...each, registers: each.registers.slice() }));
    copy.cycle = this.cycle;
    copy.born = this.born;
    copy.#lastAlive = this.#lastAlive;
    return copy;
  }

  step(): void {
    if (!this.finished) for (const _process of this.turns());
  }

  /** Plays one cycle, and pauses before each instruction to yield the process that will act. */
  *turns(): Generator<Process> {
    const cycle = ++this.cycle;
    for (const process of this.inTurnOrder()) {
      if (!process.pending) this.#interpreter.fetch(process, cycle);
      if (process.pending?.due !== cycle) continue;
      yield process;
      this.#interpreter.execute(process);
    }
    if (this.#rules.badRegisterKills) this.living = this.living.filter(({ crashed }) => !crashed);
    const check = this.judge.endCycle(cycle);
    if (!check) return;
    this.living = this.living.filter(
      ({ owner, lastLive }) => check.players.includes(owner) && lastLive > check.livedAfter,
    );
  }

  survivors(): number[] {
    if (!this.finished) return [...new Set(this.living.map(({ owner }) => owner))].sort();
    const winner = this.judge.winner(this.#lastAlive);
    return winner === NOBODY ? [] : [winner];
  }

  processes(warrior: number): number[] {
    return this.inTurnOrder()
      .filter(({ owner }) => owner === warrior)
      .map(({ pc }) => pc);
  }

  describe(address: number): { text: string; size: number } {
    return describeAt(this.#rules, this.#interpreter.memory, address);
  }

  dump(): { memory: string } {
    return { memory: toHex(this.#interpreter.memory) };
  }

  #live(player: number): void {
    this.judge.lives++;
    if (player === NOBODY) return;
    this.judge.lastNamed[player] = this.cycle;
    this.#lastAlive = player;
    this.#interpreter.observer?.live(player);
  }

  #fork(child: Process): void {
    const id = ++this.born;
    this.#interpreter.observer?.birth(id);
    if (this.living.push({ ...child, id }) <= MAX_PROCESSES) return;
    const limit = MAX_PROCESSES.toLocaleString('en');
    throw new InputError(`a round that is stepped cannot have more than ${limit} processes`);
  }

  /** A copy, so that a child born in this cycle waits for the next. */
  inTurnOrder(): Process[] {
    return this.#rules.newestFirst ? this.living.toReversed() : this.living.slice();
  }
}
