import type { MemoryObserver } from '../../contract/inspector.ts';
import type { Cell, Modifier, Opcode } from '../cell.ts';
import type { RedcodeRules } from '../rules.ts';
import type { Addressing, Core, FieldIndex, IndexPair } from './core.ts';
import type { ProcessQueue } from './process-queue.ts';
import type { Pspace } from './pspace.ts';

/** A warrior in a round. */
export interface Player {
  readonly index: number;
  readonly queue: ProcessQueue;
  readonly pspace: Pspace;
}

interface Operand {
  /** Where the copy of the cell that it points at is kept. */
  readonly register: number;
  readAddress: number;
  /** The same, unless there are read or write limits. */
  writeAddress: number;
}

/** The opcodes that use only the address of their A operand, and of their B operand. */
const IGNORE_A_CELL: readonly Opcode[] = ['DAT', 'JMP', 'JMZ', 'JMN', 'DJN', 'SPL', 'NOP'];
const IGNORE_B_CELL: readonly Opcode[] = ['DAT', 'JMP', 'MOV', 'SPL', 'NOP', 'LDP'];

/** Executes instructions as the ICWS'94 draft describes them, and as pMARS does where it differs. */
export class Interpreter {
  readonly core: Core;
  readonly lastWriter: Int8Array;
  observer: MemoryObserver | undefined = undefined;
  readonly #size: number;
  readonly #readLimit: number;
  readonly #writeLimit: number;
  readonly #a: Operand;
  readonly #b: Operand;
  #writer = -1;

  constructor({ coreSize, readLimit, writeLimit }: RedcodeRules, core: Core) {
    this.core = core;
    this.lastWriter = new Int8Array(coreSize).fill(-1);
    this.#size = coreSize;
    this.#readLimit = readLimit;
    this.#writeLimit = writeLimit;
    this.#a = { register: coreSize, readAddress: 0, writeAddress: 0 };
    this.#b = { register: coreSize + 1, readAddress: 0, writeAddress: 0 };
  }

  load(warrior: number, cells: readonly Cell[], position: number): void {
    this.#writer = warrior;
    for (const [offset, cell] of cells.entries()) {
      this.core.put(this.#written((position + offset) % this.#size), cell);
    }
  }

  /** Runs the player's next process for one instruction. A process that is not queued again dies. */
  takeTurn({ index, queue, pspace }: Player): void {
    this.#writer = index;
    const pc = queue.shift();
    const { core } = this;
    const { opcode, modifier, pairs, aAddressing, bAddressing } = core.word(pc);
    const bNumber = core.get(pc, 1);
    const { register: source, readAddress: jump } = this.#evaluate(
      this.#a,
      pc,
      aAddressing,
      core.get(pc, 0),
    );
    const { register: target, writeAddress } = this.#evaluate(this.#b, pc, bAddressing, bNumber);
    const next = this.#wrap(pc + 1);
    const { observer } = this;
    if (observer) {
      if (!aAddressing.isImmediate && !IGNORE_A_CELL.includes(opcode)) observer.read(jump);
      if (!bAddressing.isImmediate && !IGNORE_B_CELL.includes(opcode)) {
        observer.read(this.#b.readAddress);
      }
    }

    switch (opcode) {
      case 'MOV':
        this.#written(writeAddress, modifier === 'I' ? source : writeAddress);
        if (modifier === 'I') core.copy(source, writeAddress);
        else for (const { from, to } of pairs) core.set(writeAddress, to, core.get(source, from));
        queue.push(next);
        break;
      case 'SPL':
        queue.push(next);
        queue.push(jump);
        break;
      case 'DAT':
        break;
      case 'JMP':
        queue.push(jump);
        break;
      case 'DJN':
        for (const { to } of pairs) this.#add(writeAddress, to, this.#size - 1);
        queue.push(this.#targetIsAll(1, pairs) ? next : jump);
        break;
      case 'JMZ':
        queue.push(this.#targetIsAll(0, pairs) ? jump : next);
        break;
      case 'JMN':
        queue.push(this.#targetIsAll(0, pairs) ? next : jump);
        break;
      case 'ADD':
      case 'SUB':
      case 'MUL':
      case 'DIV':
      case 'MOD': {
        let dividedByZero = false;
        for (const { from, to } of pairs) {
          const result = this.#calculate(opcode, core.get(target, to), core.get(source, from));
          if (result === undefined) dividedByZero = true;
          else core.set(this.#written(writeAddress), to, result);
        }
        if (!dividedByZero) queue.push(next);
        break;
      }
      case 'CMP':
      case 'SEQ':
        queue.push(this.#operandsAreEqual(modifier, pairs) ? this.#wrap(next + 1) : next);
        break;
      case 'SNE':
        queue.push(this.#operandsAreEqual(modifier, pairs) ? next : this.#wrap(next + 1));
        break;
      case 'SLT':
        queue.push(this.#sourceIsLess(pairs) ? this.#wrap(next + 1) : next);
        break;
      case 'NOP':
        queue.push(next);
        break;
      case 'LDP': {
        const [{ from, to }] = pairs;
        core.set(this.#written(writeAddress), to, pspace.load(core.get(source, from)));
        queue.push(next);
        break;
      }
      case 'STP': {
        const [{ from, to }] = pairs;
        pspace.store(core.get(target, to), core.get(source, from));
        queue.push(next);
        break;
      }
    }
  }

  #evaluate(operand: Operand, pc: number, addressing: Addressing, number: number): Operand {
    if (!addressing.isIndirect) {
      const offset = addressing.isImmediate ? 0 : number;
      return this.#fill(operand, pc, offset, offset);
    }
    const { field, step } = addressing;
    // A pointer that steps is written to, so the write limit finds it.
    const toWrite = this.#fold(number, this.#writeLimit);
    const toRead = this.#fold(number, step === 0 ? this.#readLimit : this.#writeLimit);
    const pointer = this.#wrap(pc + toRead);
    this.observer?.read(pointer);
    if (step < 0) this.#add(pointer, field, this.#size - 1);
    const offset = this.core.get(pointer, field);
    this.#fill(operand, pc, this.#wrap(toRead + offset), this.#wrap(toWrite + offset));
    if (step > 0) this.#add(pointer, field, 1);
    return operand;
  }

  #fill(operand: Operand, pc: number, toRead: number, toWrite: number): Operand {
    operand.readAddress = this.#wrap(pc + this.#fold(toRead, this.#readLimit));
    operand.writeAddress = this.#wrap(pc + this.#fold(toWrite, this.#writeLimit));
    this.core.copy(operand.readAddress, operand.register);
    return operand;
  }

  #targetIsAll(value: number, pairs: readonly IndexPair[]): boolean {
    return pairs.every(({ to }) => this.core.get(this.#b.register, to) === value);
  }

  #operandsAreEqual(modifier: Modifier, pairs: readonly IndexPair[]): boolean {
    const { core } = this;
    const source = this.#a.register;
    const target = this.#b.register;
    if (modifier === 'I' && core.word(source) !== core.word(target)) return false;
    return pairs.every(({ from, to }) => core.get(source, from) === core.get(target, to));
  }

  #sourceIsLess(pairs: readonly IndexPair[]): boolean {
    const { core } = this;
    const source = this.#a.register;
    const target = this.#b.register;
    return pairs.every(({ from, to }) => core.get(source, from) < core.get(target, to));
  }

  /** Undefined for a division by zero. */
  #calculate(opcode: Opcode, left: number, right: number): number | undefined {
    if (opcode === 'ADD') return this.#wrap(left + right);
    if (opcode === 'SUB') return this.#wrap(left + this.#size - right);
    if (opcode === 'MUL') return ((left * right) % this.#size) | 0;
    if (right === 0) return undefined;
    return opcode === 'DIV' ? (left / right) | 0 : left % right;
  }

  /** Brings an offset within half the limit of the running instruction. */
  #fold(offset: number, limit: number): number {
    if (limit === this.#size) return offset;
    const folded = offset % limit;
    return folded > limit >> 1 ? folded + this.#size - limit : folded;
  }

  /** For a value below twice the core's size. With no branch, since none could be predicted. */
  #wrap(value: number): number {
    const excess = value - this.#size;
    return excess + ((excess >> 31) & this.#size);
  }

  /** Comes before the write. The cell is to have the opcode of the one at `source`. */
  #written(address: number, source = address): number {
    this.lastWriter[address] = this.#writer;
    this.observer?.write(address, this.core.word(source).opcode === this.core.word(address).opcode);
    return address;
  }

  #add(address: number, field: FieldIndex, amount: number): void {
    const sum = this.#wrap(this.core.get(address, field) + amount);
    this.core.set(this.#written(address), field, sum);
  }
}
