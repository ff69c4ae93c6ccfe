import type { MemoryObserver } from '../../contract/inspector.ts';
import type { Round } from '../../contract/simulator.ts';
import type { Placement } from '../../parts/placement.ts';
import { type Cell, formatCell } from '../cell.ts';
import type { QueuedRound } from '../inspector.ts';
import { type RedcodeRules, turnsAfterDeath } from '../rules.ts';
import { Core } from './core.ts';
import { Interpreter, type Player } from './interpreter.ts';
import { ProcessQueue } from './process-queue.ts';
import { createPspaces, type Pspace } from './pspace.ts';
import { blankCell } from './setup.ts';

export interface PlainFighter {
  readonly cells: readonly Cell[];
  readonly start: number;
  readonly pin?: number;
}

/** What a round inherits from its match. The round changes both. */
export interface Inheritance {
  readonly core: Core;
  readonly pspaces: readonly Pspace[];
}

/** One round on the interpreter. */
export class PlainRound implements Round, QueuedRound {
  readonly memorySize: number;
  readonly maxCycles: number;
  readonly maxProcesses: number;
  readonly origins: readonly number[];
  readonly splitsToFront = false;
  /** Per warrior, the cycles it had completed when it died; `maxCycles` while it lives. */
  readonly lifetimes: number[];
  cycle = 0;
  instructionsExecuted = 0;
  readonly #rules: RedcodeRules;
  readonly #fighters: readonly PlainFighter[];
  readonly #interpreter: Interpreter;
  readonly #players: readonly Player[];
  /** In the order of their turns. */
  #living: readonly Player[];
  #turnsLeft: number;

  constructor(
    rules: RedcodeRules,
    fighters: readonly PlainFighter[],
    { positions, first }: Placement,
    { core, pspaces }: Inheritance,
  ) {
    this.memorySize = rules.coreSize;
    this.maxCycles = rules.maxCycles;
    this.maxProcesses = rules.maxProcesses;
    this.origins = positions;
    this.lifetimes = fighters.map(() => rules.maxCycles);
    this.#rules = rules;
    this.#fighters = fighters;
    this.#turnsLeft = fighters.length * rules.maxCycles;
    this.#interpreter = new Interpreter(rules, core);
    this.#players = fighters.map(({ cells, start }, index) => {
      this.#interpreter.load(index, cells, positions[index]);
      const queue = new ProcessQueue(rules.maxProcesses);
      queue.push((positions[index] + start) % rules.coreSize);
      return { index, queue, pspace: pspaces[index] };
    });
    this.#living = [...this.#players.slice(first), ...this.#players.slice(0, first)];
  }

  get lastWriter(): Int8Array {
    return this.#interpreter.lastWriter;
  }

  get finished(): boolean {
    return this.#turnsLeft === 0;
  }

  step(): void {
    if (this.finished) return;
    for (const { index } of this.#living) if (!this.takeTurn(index)) break;
    this.endCycle();
  }

  turnOrder(): number[] {
    return this.#living.map(({ index }) => index);
  }

  takeTurn(warrior: number, observer?: MemoryObserver): boolean {
    const player = this.#players[warrior];
    this.#interpreter.observer = observer;
    this.#interpreter.takeTurn(player);
    this.instructionsExecuted++;
    this.#turnsLeft--;
    if (player.queue.size === 0) this.#remove(player);
    return !this.finished;
  }

  endCycle(): void {
    this.cycle++;
  }

  #remove(player: Player): void {
    this.lifetimes[player.index] = this.cycle;
    this.#turnsLeft = turnsAfterDeath(this.#turnsLeft, this.#living.length);
    this.#living = this.#living.filter((other) => other !== player);
  }

  finish(): void {
    while (!this.finished) this.step();
  }

  survivors(): number[] {
    return this.#players.filter(({ queue }) => queue.size > 0).map(({ index }) => index);
  }

  processes(warrior: number): number[] {
    return this.#players[warrior].queue.toArray();
  }

  queueOf(warrior: number): ProcessQueue {
    return this.#players[warrior].queue;
  }

  /** Undefined for a warrior whose code never uses it. */
  pspaceOf(warrior: number): Int32Array | undefined {
    const isUsed = this.#fighters[warrior].cells.some(({ opcode }) => /LDP|STP/.test(opcode));
    return isUsed ? this.#players[warrior].pspace.toArray() : undefined;
  }

  opcodeAt(address: number): string {
    return this.#interpreter.core.word(address).opcode;
  }

  clone(): PlainRound {
    const [rules, fighters] = [this.#rules, this.#fighters];
    const core = new Core(new Array(rules.coreSize).fill(blankCell(rules)));
    const inheritance = { core, pspaces: createPspaces(rules, fighters) };
    const copy = new PlainRound(
      rules,
      fighters,
      { positions: this.origins, first: 0 },
      inheritance,
    );
    core.restore(this.#interpreter.core);
    copy.lastWriter.set(this.lastWriter);
    for (const { index, queue, pspace } of copy.#players) {
      queue.restore(this.#players[index].queue);
      pspace.restore(this.#players[index].pspace);
      copy.lifetimes[index] = this.lifetimes[index];
    }
    copy.#living = this.#living.map(({ index }) => copy.#players[index]);
    copy.#turnsLeft = this.#turnsLeft;
    copy.cycle = this.cycle;
    copy.instructionsExecuted = this.instructionsExecuted;
    return copy;
  }

  describe(address: number): { text: string; size: number } {
    return { text: formatCell(this.#interpreter.core.cellAt(address)), size: 1 };
  }

  dump(): { core: Record<number, string> } {
    const blank = formatCell(blankCell(this.#rules));
    const cells = Array.from({ length: this.memorySize }, (_, address) => [
      address,
      this.describe(address).text,
    ]);
    return { core: Object.fromEntries(cells.filter(([, text]) => text !== blank)) };
  }
}
