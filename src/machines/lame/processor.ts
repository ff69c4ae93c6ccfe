import { SteppedMachine } from '../parts/solo.ts';
import {
  type DecodedWord,
  decodeWord,
  EXTERNAL_START_CELL,
  type Location,
  type OperationName,
  SIZE_CELL,
} from './instructions.ts';

/** Stops the machine in the middle of an instruction. */
export class Crash extends Error {}

function divisor(value: number): number {
  if (value === 0) throw new Crash('division by zero');
  return value;
}

/** The first operand is the write digit's and the second the read digit's. */
type Calculation = (first: number, second: number) => number | boolean;

/** What each of these pushes, before it wraps to 32 bits. */
const RESULTS: Partial<Record<OperationName, Calculation>> = {
  ADD: (a, b) => a + b,
  SUB: (a, b) => a - b,
  MUL: Math.imul,
  DIV: (a, b) => Math.floor(a / divisor(b)),
  MOD: (a, b) => ((a % divisor(b)) + b) % b,
  EQL: (a, b) => a === b,
  LES: (a, b) => a < b,
  GRT: (a, b) => a > b,
  BRL: (_, b) => b << 1,
  BRR: (_, b) => b >> 1,
  AND: (a, b) => a & b,
  ORR: (a, b) => a | b,
  XOR: (a, b) => a ^ b,
  NOT: (_, b) => ~b,
};

/** The next instruction runs only if the test holds. */
const TESTS: Partial<Record<OperationName, Calculation>> = {
  JEQ: RESULTS.EQL,
  JLE: RESULTS.LES,
  JGR: RESULTS.GRT,
};

export interface Capacity {
  readonly memorySize: number;
  readonly externalStart: number;
  readonly stackLimit: number;
}

/** The plain engine, on whatever memory a subclass wires it to. */
export abstract class LameProcessor extends SteppedMachine {
  x = 0;
  y = 0;
  q1 = 0;
  q2 = 0;
  /** After a stop, the address of the instruction that caused it. */
  pc = 0;
  /** Both stacks have their top last. */
  readonly stack: number[] = [];
  readonly jumpStack: number[] = [];
  readonly #capacity: Capacity;
  #argument = 0;

  constructor(capacity: Capacity) {
    super();
    this.#capacity = capacity;
  }

  /** Each may throw a Crash. */
  protected abstract readCell(address: number): number;
  protected abstract writeCell(address: number, value: number): void;

  /** Calls the routine that Q1 or Q2 points at. Its RET resumes the program. */
  interrupt(line: 1 | 2): void {
    this.stopReason ??= this.#reasonOf(() => this.#call(line === 1 ? this.q1 : this.q2, this.pc));
  }

  protected execute(): string | undefined {
    return this.#reasonOf(() => {
      const decoded = decodeWord(this.readCell(this.pc));
      if (!decoded) throw new Crash('invalid instruction');
      if (decoded.size === 2) this.#argument = this.readCell(this.pc + 1);
      return this.#perform(decoded, this.pc + decoded.size);
    });
  }

  /** Moves the PC to where an action says, or gives the reason why the action crashed. */
  #reasonOf(action: () => number): string | undefined {
    try {
      this.pc = action();
      return undefined;
    } catch (error) {
      if (error instanceof Crash) return error.message;
      throw error;
    }
  }

  /** Gives the address to go on at. */
  #perform({ name, read, write }: DecodedWord, next: number): number {
    const second = read ? this.#get(read) : 0;
    if (name === 'MOV' && write) {
      this.#set(write, second);
      return next;
    }
    const first = write ? this.#get(write) : 0;
    const [result, test] = [RESULTS[name], TESTS[name]];
    if (result) this.#push(this.stack, Number(result(first, second)) | 0);
    else if (test && !test(first, second)) return next + this.#sizeAt(next);
    else if (name === 'INC' && write) this.#set(write, (first + 1) | 0);
    else if (name === 'DEC' && write) this.#set(write, (first - 1) | 0);
    else if (name === 'JMP') return second;
    else if (name === 'JSR') return this.#call(second, next);
    else if (name === 'RET') return this.#pop(this.jumpStack);
    else if (name === 'SEM') this.#push(this.stack, Number(this.stack.length === 0));
    else if (name === 'HLT') throw new Crash('halted');
    return next;
  }

  #call(target: number, returnAddress: number): number {
    this.#push(this.jumpStack, returnAddress);
    return target;
  }

  #sizeAt(address: number): number {
    return decodeWord(this.readCell(address))?.size ?? 1;
  }

  #addressOf(location: Location): number {
    if (location === '[A]') return this.#argument;
    return location === '[X]' ? this.x : this.y;
  }

  #get(location: Location): number {
    if (location === 'X') return this.x;
    if (location === 'Y') return this.y;
    if (location === 'S') return this.#pop(this.stack);
    if (location === 'A') return this.#argument;
    const address = this.#addressOf(location);
    if (address === SIZE_CELL) return this.#capacity.memorySize;
    if (address === EXTERNAL_START_CELL) return this.#capacity.externalStart;
    return this.readCell(address);
  }

  #set(location: Location, value: number): void {
    if (location === 'X') this.x = value;
    else if (location === 'Y') this.y = value;
    else if (location === 'Q1') this.q1 = value;
    else if (location === 'Q2') this.q2 = value;
    else if (location === 'S') this.#push(this.stack, value);
    else this.writeCell(this.#addressOf(location), value);
  }

  #nameOf(stack: number[]): string {
    return stack === this.stack ? 'stack' : 'jump stack';
  }

  #push(stack: number[], value: number): void {
    if (stack.length >= this.#capacity.stackLimit) throw new Crash(`full ${this.#nameOf(stack)}`);
    stack.push(value);
  }

  #pop(stack: number[]): number {
    const top = stack.pop();
    if (top === undefined) throw new Crash(`empty ${this.#nameOf(stack)}`);
    return top;
  }
}
