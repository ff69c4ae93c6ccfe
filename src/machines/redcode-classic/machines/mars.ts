import type { MemoryObserver } from '../../contract/inspector.ts';
import type { Placement } from '../../parts/placement.ts';
import type { CoreSettings } from '../../redcode/settings.ts';
import {
  ADD,
  aModeOf,
  bModeOf,
  CMP,
  type Code,
  DECREMENT,
  DIRECT,
  DJN,
  IMMEDIATE,
  JMN,
  JMP,
  JMZ,
  MOV,
  opcodeOf,
  SLT,
  SUB,
  XCH,
} from '../word.ts';
import { type DuelRules, playDuel } from './duel.ts';
import { TaskQueue } from './task-queue.ts';

/** For numbers in 0..size-1. */
export const plus = (left: number, right: number, size: number): number => (left + right) % size;
export const minus = (left: number, right: number, size: number): number =>
  plus(left, size - right, size);

/** The opcodes that use what is in the cell of their A operand, and of their B operand. */
const READ_A_CELL = [MOV, ADD, SUB, CMP, SLT, XCH];
const READ_B_CELL = [ADD, SUB, CMP, SLT, JMZ, JMN, DJN];

interface Operands {
  /** The address after the instruction's. */
  readonly next: number;
  readonly source: number;
  readonly target: number;
  readonly a: number;
  readonly b: number;
}

/** The core and the order of turns, which the three machines share. It is reused between rounds. */
export abstract class Mars {
  /** What an empty cell holds beside its two zeros. */
  abstract readonly blankWord: number;
  protected abstract readonly duelRules: DuelRules;
  /** Whether a new task runs before all the others. */
  readonly splitsToFront: boolean = false;
  readonly settings: CoreSettings;
  readonly size: number;
  readonly maxProcesses: number;
  readonly maxCycles: number;
  readonly words: Uint8Array;
  readonly aFields: Uint16Array;
  readonly bFields: Uint16Array;
  /** 1 where PCT has protected a cell. */
  readonly marks: Uint8Array;
  readonly lastWriter: Int8Array;
  readonly queues: TaskQueue[] = [];
  /** In the order of their turns. */
  living: TaskQueue[] = [];
  /** Per warrior, the cycles it had completed when it died; `maxCycles` while it lives. */
  lifetimes: number[] = [];
  cycle = 0;
  instructionsExecuted = 0;
  observer: MemoryObserver | undefined = undefined;

  constructor(settings: CoreSettings) {
    const { coreSize, maxCycles, maxProcesses } = settings;
    this.settings = settings;
    this.size = coreSize;
    this.maxCycles = maxCycles;
    this.maxProcesses = maxProcesses;
    this.words = new Uint8Array(coreSize);
    this.aFields = new Uint16Array(coreSize);
    this.bFields = new Uint16Array(coreSize);
    this.marks = new Uint8Array(coreSize);
    this.lastWriter = new Int8Array(coreSize);
  }

  /** Runs the warrior's next task for one instruction. False if that was the end of the task. */
  protected abstract execute(tasks: TaskQueue): boolean;

  begin(warriors: readonly Code[], { positions, first }: Placement): void {
    this.words.fill(this.blankWord);
    this.aFields.fill(0);
    this.bFields.fill(0);
    this.marks.fill(0);
    this.lastWriter.fill(-1);
    const queues = warriors.map((code, warrior) => this.load(code, warrior, positions[warrior]));
    this.living = [...queues.slice(first), ...queues.slice(0, first)];
    this.lifetimes = warriors.map(() => this.maxCycles);
    this.cycle = 0;
    this.instructionsExecuted = 0;
  }

  /** Takes on the round that another machine with the same settings is playing. */
  restore(from: Mars): void {
    for (const part of ['words', 'aFields', 'bFields', 'marks', 'lastWriter'] as const) {
      this[part].set(from[part]);
    }
    for (const tasks of from.queues) this.queues[tasks.warrior] = tasks.clone();
    this.living = from.living.map(({ warrior }) => this.queues[warrior]);
    this.lifetimes = [...from.lifetimes];
    this.cycle = from.cycle;
    this.instructionsExecuted = from.instructionsExecuted;
  }

  private load(
    { words, aFields, bFields, start }: Code,
    warrior: number,
    position: number,
  ): TaskQueue {
    for (let index = 0; index < words.length; index++) {
      const address = (position + index) % this.size;
      this.writeCell(address, words[index], aFields[index], bFields[index], warrior);
    }
    this.queues[warrior] ??= new TaskQueue(warrior, this.maxProcesses);
    this.queues[warrior].restart((position + start) % this.size);
    return this.queues[warrior];
  }

  get finished(): boolean {
    return this.cycle >= this.maxCycles || this.isDecided;
  }

  /** A warrior that plays alone goes on until it dies. */
  private get isDecided(): boolean {
    return this.living.length < Math.min(2, this.lifetimes.length);
  }

  survivors(): number[] {
    return this.living.map(({ warrior }) => warrior).sort((a, b) => a - b);
  }

  /** Plays one cycle, among any number of warriors. */
  step(): void {
    if (this.finished) return;
    for (const tasks of this.living) if (!this.takeTurn(tasks)) break;
    this.cycle++;
  }

  /** False if that decides the round. */
  takeTurn(tasks: TaskQueue): boolean {
    this.instructionsExecuted++;
    if (this.execute(tasks) || tasks.size > 0) return true;
    this.bury(tasks);
    return !this.isDecided;
  }

  /** Plays a round that has just begun, for its result alone: the core may be left as it was. */
  playOut(): void {
    if (this.living.length !== 2) {
      while (!this.finished) this.step();
      return;
    }
    const starts = this.living.map((tasks) => tasks.popFront());
    const fatalTurn = playDuel(this, this.duelRules, starts);
    this.instructionsExecuted = fatalTurn < 0 ? 2 * this.maxCycles : fatalTurn + 1;
    if (fatalTurn < 0) return;
    this.cycle = Math.floor(fatalTurn / 2);
    this.bury(this.living[fatalTurn % 2]);
  }

  private bury(dead: TaskQueue): void {
    this.lifetimes[dead.warrior] = this.cycle;
    this.living = this.living.filter((tasks) => tasks !== dead);
  }

  protected writeCell(address: number, word: number, a: number, b: number, warrior: number): void {
    this.observer?.write(address, opcodeOf(word) === opcodeOf(this.words[address]));
    this.words[address] = word;
    this.aFields[address] = a;
    this.bFields[address] = b;
    this.lastWriter[address] = warrior;
  }

  protected writeB(address: number, value: number, warrior: number): void {
    this.observer?.write(address, true);
    this.bFields[address] = value;
    this.lastWriter[address] = warrior;
  }

  /**
   * Carries out what 1984 and 1986 agree on, from operands that are already read. Gives the task's
   * next address, or undefined for any other opcode.
   */
  protected operate(opcode: number, operands: Operands, warrior: number): number | undefined {
    const { next, source, target, a, b } = operands;
    switch (opcode) {
      case ADD:
      case SUB:
        this.writeB(target, (opcode === ADD ? plus : minus)(b, a, this.size), warrior);
        return next;
      case JMP:
        return source;
      case JMZ:
        return b === 0 ? source : next;
      case JMN:
        return b === 0 ? next : source;
      default:
        return undefined;
    }
  }

  /** Tells the observer which of its operands' cells an instruction looks into. */
  protected reportReads(word: number, source: number, target: number): void {
    const { observer } = this;
    if (!observer) return;
    if (aModeOf(word) !== IMMEDIATE && READ_A_CELL.includes(opcodeOf(word))) observer.read(source);
    if (bModeOf(word) !== IMMEDIATE && READ_B_CELL.includes(opcodeOf(word))) observer.read(target);
  }

  protected agreeApartFromB(one: number, other: number): boolean {
    return this.words[one] === this.words[other] && this.aFields[one] === this.aFields[other];
  }

  /** Takes one from a B-field, and returns what is left. */
  protected decrement(address: number, warrior: number): number {
    const value = minus(this.bFields[address], 1, this.size);
    this.writeB(address, value, warrior);
    return value;
  }

  /** Where an operand of the instruction at `pc` points, with a decrement made on the way. */
  protected locate(pc: number, mode: number, field: number, warrior: number): number {
    if (mode === IMMEDIATE) return pc;
    const pointer = plus(pc, field, this.size);
    if (mode === DIRECT) return pointer;
    this.observer?.read(pointer);
    const offset = mode === DECREMENT ? this.decrement(pointer, warrior) : this.bFields[pointer];
    return plus(pointer, offset, this.size);
  }
}
