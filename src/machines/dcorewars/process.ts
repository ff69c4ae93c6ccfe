import { type OperationName, operationOf, readField } from './instructions.ts';
import { HALT_CALL } from './system-calls.ts';

/** What a process can do to the game around it. */
export interface Surroundings {
  readonly memory: Int32Array;
  read(address: number): number;
  store(process: Process, address: number, word: number): void;
  fork(parent: Process, address: number): void;
  /** Undefined for a call that kills. */
  call(process: Process, call: number, argument: number): number | undefined;
}

/** The high word of a signed product. A double errs by far less than the half that rounding hides. */
export function highProduct(a: number, b: number): number {
  return Math.round((a * b - (Math.imul(a, b) >>> 0)) / 2 ** 32) | 0;
}

type Calculation = (a: number, b: number) => number | boolean;
type Table = Partial<Record<OperationName, Calculation>>;

const add: Calculation = (a, b) => a + b;
const subtract: Calculation = (a, b) => a - b;
const isLess: Calculation = (a, b) => a < b;
const and: Calculation = (a, b) => a & b;
const or: Calculation = (a, b) => a | b;
const xor: Calculation = (a, b) => a ^ b;
const shiftLeft: Calculation = (a, b) => a << b;
const shiftRight: Calculation = (a, b) => a >>> b;
const shiftRightSigned: Calculation = (a, b) => a >> b;

/** These set their first operand from the other two. Each "unsigned" one equals its signed twin. */
const CALCULATIONS: Table = {
  add,
  addu: add,
  addi: add,
  addiu: add,
  sub: subtract,
  subu: subtract,
  and,
  andi: and,
  or,
  ori: or,
  xor,
  xori: xor,
  nor: (a, b) => ~(a | b),
  slt: isLess,
  sltu: isLess,
  slti: isLess,
  sltiu: isLess,
};

const SHIFTS: Table = {
  sll: shiftLeft,
  sllv: shiftLeft,
  srl: shiftRight,
  srlv: shiftRight,
  sra: shiftRightSigned,
  srav: shiftRightSigned,
};

/** When these hold of the first operands, the last is added to the PC. */
const BRANCHES: Table = {
  j: () => true,
  beq: (a, b) => a === b,
  bne: (a, b) => a !== b,
  bltz: (a) => a < 0,
  blez: (a) => a <= 0,
  bgtz: (a) => a > 0,
  bgez: (a) => a >= 0,
};

/** One thread of a player, on the plain engine. */
export class Process {
  readonly player: number;
  /** Counts a player's processes from 0, in the order of their birth. */
  readonly id: number;
  readonly registers = new Int32Array(32);
  pc: number;
  hi = 0;
  lo = 0;

  constructor(player: number, id: number, pc: number) {
    this.player = player;
    this.id = id;
    this.pc = pc;
  }

  /** Runs a word as the instruction at the PC. Gives the cause of death, if the process died. */
  execute(word: number, game: Surroundings): string | undefined {
    const operation = operationOf(word);
    if (!operation) return 'invalid instruction';
    const { name, fields } = operation;
    const operands = fields.map((field) => readField(word, field));
    const values = operands.map((operand, slot) =>
      fields[slot].kind === 'register' ? this.registers[operand] : operand,
    );
    if (name === 'jr') this.pc = values[0];
    else if (BRANCHES[name])
      this.pc += BRANCHES[name](values[0], values[1]) ? (values.at(-1) ?? 0) : 1;
    else {
      const death = this.#perform(name, operands[0], values, game);
      if (death) return death;
      this.pc++;
    }
    return undefined;
  }

  /** `target` is the number of the first operand's register. */
  #perform(
    name: OperationName,
    target: number,
    [first, second, third]: readonly number[],
    game: Surroundings,
  ): string | undefined {
    const calculate = CALCULATIONS[name] ?? SHIFTS[name];
    if (SHIFTS[name] && (third < 0 || third > 31)) return `a shift by ${third} is out of range`;
    const address = (second + third) | 0;
    if ((name === 'lw' || name === 'sw') && !(address in game.memory)) return outOfRange(address);

    if (calculate) this.#set(target, Number(calculate(second, third)));
    else if (name === 'lw') this.#set(target, game.read(address));
    else if (name === 'sw') game.store(this, address, first);
    else if (name === 'mult')
      [this.hi, this.lo] = [highProduct(first, second), Math.imul(first, second)];
    // Cutting to 32 bits makes 0 of a division by zero.
    else if (name === 'divu') [this.hi, this.lo] = [(first % second) | 0, (first / second) | 0];
    else if (name === 'mfhi') this.#set(target, this.hi);
    else if (name === 'mflo') this.#set(target, this.lo);
    else if (name === 'mfpc') this.#set(target, this.pc);
    else if (name === 'frk') game.fork(this, first);
    else if (name === 'syscall') return this.#systemCall(game);
    else if (name === 'open') this.#set(target, 0);
    else if (name === 'rsw' || name === 'rfrk') return `${name} has no connection`;
    else if (name === 'hlt') return 'halted';
    return undefined;
  }

  #systemCall(game: Surroundings): string | undefined {
    const [, call, argument] = this.registers;
    if (call === HALT_CALL) return 'halted';
    const answer = game.call(this, call, argument);
    if (answer === undefined) return `unknown system call ${call}`;
    this.#set(1, answer);
    return undefined;
  }

  #set(register: number, value: number): void {
    if (register !== 0) this.registers[register] = value;
  }
}

export function outOfRange(address: number): string {
  return `address ${address} is out of range`;
}
