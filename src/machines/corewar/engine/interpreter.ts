import type { Observer, Turn } from '../../contract/inspector.ts';
import { DIRECT, isOpcode, type Operation, REACH, REGISTER } from '../operations.ts';
import type { Rules } from '../rules.ts';
import { loadCode, type Player } from '../seating.ts';
import { type Argument, type Decoded, decode } from './decode.ts';

export interface Process {
  /** From 1, in the order of birth. */
  readonly id: number;
  /** The player that it descends from. */
  readonly owner: number;
  /** r1 is at index 1. */
  readonly registers: Int32Array;
  pc: number;
  carry: boolean;
  lastLive: number;
  crashed: boolean;
  pending?: { readonly operation: Operation; readonly due: number; readonly decoded?: Decoded };
}

export function turnOf({ owner, id, pc }: Process): Turn {
  return { warrior: owner, process: id, address: pc };
}

/** An instruction that is about to act. */
export interface Preview extends Decoded {
  readonly operation: Operation;
  /** What each operand stands for; none if there is a fault. */
  readonly values: readonly number[];
}

/** What an instruction asks of the round that runs it. */
export interface Host {
  live(playerNumber: number): void;
  fork(child: Process): void;
}

const near = (offset: number): number => offset % REACH;

/** What each instruction does, as plainly as the rules allow. */
export class Interpreter {
  readonly memory: Uint8Array;
  readonly lastWriter: Int8Array;
  observer: Observer | undefined = undefined;
  readonly #rules: Rules;
  readonly #players: readonly Player[];
  readonly #host: Host;

  constructor(rules: Rules, players: readonly Player[], host: Host) {
    this.#rules = rules;
    this.#players = players;
    this.#host = host;
    this.memory = new Uint8Array(rules.memorySize);
    this.lastWriter = new Int8Array(rules.memorySize).fill(-1);
    players.forEach(({ address, code }, player) => {
      loadCode(this.memory, address, code);
      loadCode(this.lastWriter, address, new Uint8Array(code.length).fill(player));
    });
  }

  /** Starts the instruction at PC, or spends the cycle stepping over junk. */
  fetch(process: Process, cycle: number): void {
    const rules = this.#rules;
    const opcode = this.memory[process.pc];
    if (!isOpcode(opcode)) {
      this.#skip(process, 1);
      return;
    }
    const operation = rules.operations[opcode - 1];
    const decoded = rules.decodesAtFetch ? this.#decode(process, operation) : undefined;
    if (decoded?.fault) this.#skip(process, decoded.size);
    else process.pending = { operation, due: cycle + operation.cycles - 1, decoded };
  }

  #skip(process: Process, size: number): void {
    this.#reportCode(process, size);
    process.pc = this.#address(process, size);
  }

  #reportCode(process: Process, size: number): void {
    if (!this.observer) return;
    const turn = turnOf(process);
    for (let byte = 0; byte < size; byte++)
      this.observer.execute(turn, this.#address(process, byte));
  }

  preview(process: Process): Preview {
    if (!process.pending) throw new Error('the process has no instruction');
    const { operation, decoded = this.#decode(process, operation) } = process.pending;
    const read = decoded.fault ? [] : decoded.operands;
    const values = read.map((operand) => this.#value(process, operation.name, operand));
    return { ...decoded, operation, values };
  }

  execute(process: Process): void {
    if (!process.pending) return;
    const { operation, due, decoded } = process.pending;
    const { operands, size, fault } = decoded ?? this.#decode(process, operation);
    process.pending = undefined;
    this.#reportCode(process, size);
    process.crashed = fault === 'register' && this.#rules.badRegisterKills;
    const jump = fault ? undefined : this.#perform(process, operation, operands, due);
    process.pc = this.#address(process, jump ?? size);
  }

  /** Returns the offset of a jump, if there is one. */
  #perform(
    process: Process,
    { name }: Operation,
    [a, b, c]: readonly Argument[],
    cycle: number,
  ): number | undefined {
    const rules = this.#rules;
    const value = (operand: Argument): number => this.#value(process, name, operand);
    const result = (register: Argument, word: number, setsCarry = true): undefined => {
      process.registers[register.written] = word;
      if (setsCarry) process.carry = (word | 0) === 0;
    };
    const output = (word: number): undefined => {
      if (rules.outputSetsCarry) process.carry = word === 0;
    };
    switch (name) {
      case 'live':
        process.lastLive = cycle;
        this.#host.live(a.written * rules.numberSign);
        return undefined;
      case 'ld':
      case 'lld':
        return result(b, value(a));
      case 'st':
        if (b.kind === REGISTER) return result(b, value(a), rules.outputSetsCarry);
        this.#store(process, b.written, value(a));
        return output(value(a));
      case 'add':
        return result(c, value(a) + value(b));
      case 'sub':
        return result(c, value(a) - value(b));
      case 'and':
        return result(c, value(a) & value(b));
      case 'or':
        return result(c, value(a) | value(b));
      case 'xor':
        return result(c, value(a) ^ value(b));
      case 'zjmp':
        if (!process.carry) return undefined;
        return rules.longJumps ? a.written : near(a.written);
      case 'ldi':
        return result(c, this.#load(process, (value(a) + value(b)) | 0), rules.ldiSetsCarry);
      case 'lldi':
        return result(c, this.#load(process, (value(a) + value(b)) | 0, 4, true));
      case 'sti':
        this.#store(process, (value(b) + value(c)) | 0, value(a));
        return output(value(a));
      case 'aff':
        return output(value(a) & 0xff);
      default: {
        const pc = this.#address(process, name === 'lfork' ? a.written : near(a.written));
        this.#host.fork({ ...process, pc, registers: process.registers.slice() });
        return undefined;
      }
    }
  }

  #value(process: Process, name: string, { kind, written }: Argument): number {
    const rules = this.#rules;
    if (kind === DIRECT) return written;
    if (kind === REGISTER) return process.registers[written];
    if (name === 'lld') return this.#load(process, written, rules.lldBytes, true);
    if (name === 'ld' && rules.ldWrapsAtCodeSize) return this.#loadWithinCodeSize(process, written);
    if (name !== 'ldi' && name !== 'sti' && name !== 'lldi') return this.#load(process, written);
    const isLong = name === 'lldi' && rules.lldiLongIndex;
    const index = this.#load(process, written, rules.indexBytes, isLong);
    return rules.indexInHighHalf ? index << 16 : index;
  }

  /** A signed number of 2 or 4 bytes. */
  #load(process: Process, offset: number, length = 4, isLong = false): number {
    let word = 0;
    for (let byte = 0; byte < length; byte++) {
      const distance = isLong ? offset + byte : this.#reach(offset, byte);
      word = (word << 8) | this.#read(process, distance);
    }
    return length === 2 ? (word << 16) >> 16 : word;
  }

  #loadWithinCodeSize(process: Process, firstOffset: number): number {
    const codeSize = Math.max(1, this.#players[process.owner].code.length);
    let offset = firstOffset;
    let word = this.#read(process, near(offset));
    for (let byte = 1; byte < 4; byte++) {
      word = (word << 8) | this.#read(process, near(offset + 1));
      offset = (offset + 1) % codeSize;
    }
    return word;
  }

  #read(process: Process, distance: number): number {
    const address = this.#address(process, distance);
    this.observer?.read(address);
    return this.memory[address];
  }

  #store(process: Process, offset: number, word: number): void {
    for (let byte = 0; byte < 4; byte++) {
      const address = this.#address(process, this.#reach(offset, byte));
      const value = (word >> (24 - 8 * byte)) & 0xff;
      this.observer?.write(address, value === this.memory[address]);
      this.memory[address] = value;
      this.lastWriter[address] = process.owner;
    }
  }

  /** How far from PC one byte of the word at a near offset lies. */
  #reach(offset: number, byte: number): number {
    return this.#rules.reachPerByte ? near((offset + byte) | 0) : near(offset) + byte;
  }

  #address({ pc }: Process, offset: number): number {
    const size = this.memory.length;
    return (((pc + offset) % size) + size) % size;
  }

  #decode({ pc }: Process, operation: Operation): Decoded {
    return decode(this.#rules, this.memory, operation, pc);
  }
}
