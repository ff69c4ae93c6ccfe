import type { MemoryObserver } from '../contract/inspector.ts';
import type { Round } from '../contract/simulator.ts';
import type { Placement } from '../parts/placement.ts';
import type { ArenaMachine, Board } from './machine.ts';
import type { ArenaSettings } from './settings.ts';

/** Copies every field of a processor but the objects that it is wired to. */
function copyRegisters(from: object, to: object): void {
  for (const [name, value] of Object.entries(from)) {
    const isOwn = typeof value !== 'object' || Array.isArray(value) || ArrayBuffer.isView(value);
    if (isOwn) Object.assign(to, { [name]: structuredClone(value) });
  }
}

/** One round on a machine's plain engine. */
export class ArenaRound<Code extends { readonly length: number }> implements Round {
  readonly memorySize: number;
  readonly maxCycles: number;
  readonly lastWriter: Int8Array;
  readonly origins: readonly number[];
  readonly board: Board;
  observer: MemoryObserver | undefined;
  cycle = 0;
  /** Per warrior, the passes that it has completed. */
  readonly passes: number[];
  /** In the order of their turns. */
  #living: readonly number[];
  #running = 0;
  readonly #startAgain: () => ArenaRound<Code>;

  constructor(
    machine: Pick<ArenaMachine<Code>, 'addressesPerWord' | 'createBoard'>,
    settings: Pick<ArenaSettings, 'coreSize' | 'cycles'>,
    codes: readonly Code[],
    placement: Placement,
  ) {
    this.memorySize = settings.coreSize * machine.addressesPerWord;
    this.maxCycles = settings.cycles;
    this.lastWriter = new Int8Array(this.memorySize).fill(-1);
    const positions = placement.positions.map((word) => word * machine.addressesPerWord);
    positions.forEach((position, warrior) => {
      this.lastWriter.fill(warrior, position, position + codes[warrior].length);
    });
    this.board = machine.createBoard(codes, positions, {
      read: (address) => this.observer?.read(address),
      write: (address) => {
        this.lastWriter[address] = this.#running;
        this.observer?.write(address);
      },
    });
    this.origins = positions;
    this.#living = codes.map((_, turn) => (placement.first + turn) % codes.length);
    this.passes = codes.map(() => 0);
    this.#startAgain = () => new ArenaRound(machine, settings, codes, placement);
  }

  clone(): ArenaRound<Code> {
    const copy = this.#startAgain();
    copy.restore(this);
    return copy;
  }

  /** Takes on the state of the same round at another cycle. */
  protected restore(from: ArenaRound<Code>): void {
    const { ring, processors } = this.board;
    ring.set(from.board.ring);
    for (const [at, each] of processors.entries()) copyRegisters(from.board.processors[at], each);
    this.lastWriter.set(from.lastWriter);
    this.passes.splice(0, Infinity, ...from.passes);
    this.#living = from.#living;
    this.cycle = from.cycle;
  }

  get finished(): boolean {
    return this.#decided || this.cycle >= this.maxCycles;
  }

  /** A warrior that plays alone plays until it dies. */
  get #decided(): boolean {
    return this.#living.length < Math.min(2, this.origins.length);
  }

  step(): void {
    if (this.finished) return;
    for (const warrior of this.#living) if (!this.takeTurn(warrior)) break;
    this.cycle++;
  }

  turnOrder(): readonly number[] {
    return this.#living;
  }

  /** False if that decides the round. */
  takeTurn(warrior: number): boolean {
    this.#running = warrior;
    if (this.board.pass(warrior)) this.passes[warrior]++;
    else this.#living = this.#living.filter((other) => other !== warrior);
    return !this.#decided;
  }

  survivors(): number[] {
    return this.#living.toSorted((a, b) => a - b);
  }

  processes(warrior: number): number[] {
    return this.#living.includes(warrior) ? [this.board.location(warrior)] : [];
  }

  describe(address: number): ReturnType<Round['describe']> {
    return this.board.describe(address);
  }

  dump(): ReturnType<Round['dump']> {
    return this.board.dump();
  }
}
