import { UsageError } from '../../../program/diagnostics.ts';
import { FlatMemory, type Memory } from './memory.ts';
import { type Endianness, WordFormat } from './word.ts';

/**
 * Stands for EXTRA, EXT or `trap`, and is a program's only way out of its machine. It works through
 * `pop`, `push`, `raise` and `memory`. `code` is the trap's number on Mit 2020, and 0 elsewhere.
 */
export type HostHook = (machine: StackMachine, code: bigint) => void;

export interface MachineOptions {
  /** 4 by default. */
  readonly wordBytes?: number;
  /** 'little' by default. */
  readonly endianness?: Endianness;
  /** 2^20 words by default, or all that a word can address if that is less. */
  readonly memoryBytes?: number;
  /** The first address, and so the first value of `pc`. 0 by default. */
  readonly memoryBase?: bigint;
  /** An address space to use as it is, in place of one made from the four options above. */
  readonly memory?: Memory;
  readonly stackWords?: number;
  /** With none, a host call is an invalid opcode. */
  readonly host?: HostHook;
}

export const DEFAULT_MEMORY_WORDS = 2 ** 20;

/** Carries a machine's error code out of an instruction. It never leaves `step`. */
class Raised {
  readonly code: bigint;

  constructor(code: bigint) {
    this.code = code;
  }
}

function createMemory(options: MachineOptions, wordSizes: readonly number[]): Memory {
  const { wordBytes = 4, endianness = 'little', memoryBase = 0n } = options;
  if (!wordSizes.includes(wordBytes)) {
    throw new UsageError(`wordBytes must be one of ${wordSizes.join(', ')}, not ${wordBytes}`);
  }
  if (endianness !== 'little' && endianness !== 'big') {
    throw new UsageError(`endianness must be "little" or "big", not "${endianness}"`);
  }
  const word = new WordFormat(wordBytes, endianness);
  const room = 2 ** word.bits - Number(memoryBase);
  const size = options.memoryBytes ?? Math.min(DEFAULT_MEMORY_WORDS * wordBytes, room);
  const aligned = size % wordBytes === 0 && memoryBase % BigInt(wordBytes) === 0n;
  if (!aligned || memoryBase < 0n || size <= 0 || size > room) {
    throw new UsageError(`memory must be whole, aligned words that ${word} can address`);
  }
  return new FlatMemory(word, size, memoryBase);
}

const flag = (condition: boolean): bigint => (condition ? 1n : 0n);

/** The instructions ( a b - c ) that mean the same on all three machines. */
const DYADIC = {
  add: (a, b) => a + b,
  mul: (a, b) => a * b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  eq: (a, b) => flag(a === b),
  lt: (a, b) => flag(a < b),
  ult: (a, b, word) => flag(word.unsigned(a) < word.unsigned(b)),
  lshift: (a, count, word) => a << shiftCount(count, word),
  rshift: (a, count, word) => word.unsigned(a) >> shiftCount(count, word),
  arshift: (a, count, word) => a >> shiftCount(count, word),
} satisfies Record<string, (a: bigint, b: bigint, word: WordFormat) => bigint>;

/** A count is unsigned, and past the word's width every count does the same. */
function shiftCount(count: bigint, word: WordFormat): bigint {
  return count < 0n || count > word.bits ? BigInt(word.bits) : count;
}

type Calculation = keyof typeof DYADIC | 'not' | 'negate' | 'neg' | 'divmod' | 'udivmod';

/** What SMite and both Mits have in common: memory, a stack of words, and their arithmetic. */
export abstract class StackMachine {
  readonly word: WordFormat;
  readonly memory: Memory;
  readonly stackWords: number;
  /** Signed words, bottom first. */
  stack: bigint[] = [];
  pc: bigint;
  /** Whether the last pass stopped the machine. It can be started again. */
  halted = false;
  protected readonly host: HostHook | undefined;

  constructor(options: MachineOptions, wordSizes: readonly number[], defaultStackWords: number) {
    this.memory = options.memory ?? createMemory(options, wordSizes);
    this.word = this.memory.word;
    this.stackWords = options.stackWords ?? defaultStackWords;
    this.pc = options.memoryBase ?? 0n;
    this.host = options.host;
  }

  /** One pass of the execution cycle: the status code if it stopped the machine. */
  step(): bigint | undefined {
    let status: bigint | undefined;
    try {
      status = this.execute();
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      status = this.recover(error.code);
    }
    this.halted = status !== undefined;
    return status;
  }

  /** The status code that the machine stops with, or undefined if it outlasts `maxSteps`. */
  run(maxSteps = Number.POSITIVE_INFINITY): bigint | undefined {
    for (let steps = 0; steps < maxSteps; steps++) {
      const status = this.step();
      if (status !== undefined) return status;
    }
    return undefined;
  }

  /** Ends the running instruction with an error. */
  raise(code: bigint): never {
    throw new Raised(code);
  }

  push(value: bigint): void {
    if (this.stack.length >= this.stackWords) this.overflow();
    this.stack.push(this.word.signed(value));
  }

  pop(): bigint {
    return this.stack.pop() ?? this.underflow(1n);
  }

  /** The address of the instruction that runs next. */
  abstract get location(): bigint;
  /** That instruction, for a trace. */
  abstract get nextInstruction(): string;
  /** The registers and counters, by the spec's names. */
  abstract get registers(): Record<string, bigint>;

  /** Runs one instruction, and returns a status code if that stops the machine. */
  protected abstract execute(): bigint | undefined;
  /** Deals with an error: returns the status code, unless the program catches it. */
  protected abstract recover(code: bigint): bigint | undefined;
  protected abstract underflow(wordsNeeded: bigint): never;
  protected abstract overflow(): never;
  protected abstract checkDivision(dividend: bigint, divisor: bigint): void;

  protected need(words: bigint): void {
    if (words > this.stack.length) this.underflow(words);
  }

  /** Pops an instruction's arguments, and returns them in the order of its stack picture. */
  protected take(count: number): bigint[] {
    this.need(BigInt(count));
    return this.stack.splice(this.stack.length - count);
  }

  /** Exchanges the top of the stack with the word so many places below it. */
  protected exchange(places: number): void {
    const { stack } = this;
    const top = stack.length - 1;
    [stack[top], stack[top - places]] = [stack[top - places], stack[top]];
  }

  protected calculate(name: Calculation): void {
    if (name === 'not') this.push(~this.pop());
    else if (name === 'negate' || name === 'neg') this.push(-this.pop());
    else {
      const [a, b] = this.take(2);
      if (name === 'divmod') this.#divide(a, b);
      else if (name === 'udivmod') this.#divide(this.word.unsigned(a), this.word.unsigned(b));
      else this.push(DYADIC[name](a, b, this.word));
    }
  }

  /** BigInt rounds towards zero and gives the remainder the dividend's sign, as the specs do. */
  #divide(dividend: bigint, divisor: bigint): void {
    this.checkDivision(dividend, divisor);
    this.push(dividend / divisor);
    this.push(dividend % divisor);
  }

  /** Whether code of this length can be loaded at the address. */
  protected hasRoom(address: bigint, length: number): boolean {
    const aligned = address % BigInt(this.word.bytes) === 0n;
    return aligned && this.memory.contains(address, Math.max(1, length));
  }

  protected copyIn(code: Uint8Array, address: bigint): number {
    this.memory.bytes.set(code, this.memory.indexOf(address));
    return code.length;
  }
}
