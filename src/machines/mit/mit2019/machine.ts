import { PackedMachine } from '../core/packed-machine.ts';
import type { MachineOptions } from '../core/stack-machine.ts';
import { INSTRUCTIONS, type Mnemonic, WORD_SIZES } from './encoding.ts';
import { readModule } from './module.ts';

const STEP_COMPLETED = 0n;
const INVALID_OPCODE = 1n;
const STACK_OVERFLOW = 2n;
const INVALID_STACK_READ = 3n;
const INVALID_READ = 5n;
const INVALID_WRITE = 6n;
const UNALIGNED = 7n;
const INVALID_SIZE = 8n;
const DIVISION_BY_ZERO = 9n;
const HALT = 128n;

/** Table 2. No instruction raises error 4, but a host may. */
export const ERRORS: ReadonlyMap<bigint, string> = new Map([
  [INVALID_OPCODE, 'invalid opcode'],
  [STACK_OVERFLOW, 'stack overflow'],
  [INVALID_STACK_READ, 'invalid stack read'],
  [4n, 'invalid stack write'],
  [INVALID_READ, 'invalid memory read'],
  [INVALID_WRITE, 'invalid memory write'],
  [UNALIGNED, 'address alignment error'],
  [INVALID_SIZE, 'invalid size'],
  [DIVISION_BY_ZERO, 'division by zero'],
  [HALT, 'halt'],
]);

export const DEFAULT_STACK_WORDS = 16_384;

export interface Mit2019Options extends MachineOptions {
  /** POP takes a count and removes that many words, as in the author's interpreter. */
  readonly popTakesCount?: boolean;
}

/** The Mit virtual machine of 7 April 2019. `ir` is the spec's register I, and is unsigned. */
export class Mit2019 extends PackedMachine {
  /** The stack position or address that last caused an error. */
  bad = 0n;
  readonly #popTakesCount: boolean;

  constructor(options: Mit2019Options = {}) {
    super(options, WORD_SIZES, DEFAULT_STACK_WORDS);
    this.#popTakesCount = options.popTakesCount ?? false;
  }

  /** The error code, or 0 for a completed pass. */
  singleStep(): bigint {
    return this.step() ?? STEP_COMPLETED;
  }

  /**
   * Returns the length of the code, or: -2 malformed or short, -3 another word size or byte
   * order, -4 it does not fit.
   */
  loadObject(file: Uint8Array, address = 0n): number {
    const code = readModule(file, this.word, (length) => this.hasRoom(address, length));
    return code instanceof Uint8Array ? this.copyIn(code, address) : code.code;
  }

  get location(): bigint {
    return this.ir === 0n ? this.pc : this.irAddress;
  }

  get nextInstruction(): string {
    return INSTRUCTIONS[Number(this.ir & 0xffn)] ?? 'invalid';
  }

  get registers(): Record<string, bigint> {
    return { pc: this.pc, ir: this.ir, bad: this.bad };
  }

  protected execute(): undefined {
    this.remember();
    const opcode = Number(this.ir & 0xffn);
    this.ir >>= 8n;
    this.#perform(INSTRUCTIONS[opcode] ?? this.raise(INVALID_OPCODE));
  }

  #perform(name: Mnemonic): void {
    switch (name) {
      // 3.1 Instruction fetch, and 3.2 Control
      case 'next':
        this.#branch(this.pc);
        break;
      case 'branch':
        this.#branch(this.pop());
        break;
      case 'branchz': {
        const [flag, address] = this.take(2);
        if (flag === 0n) this.#branch(address);
        break;
      }
      case 'call': {
        const address = this.pop();
        this.push(this.pc);
        this.#branch(address);
        break;
      }

      // 3.3 Stack manipulation
      case 'pop':
        this.take(this.#popTakesCount ? this.takeCount(0n) : 1);
        break;
      case 'dup': {
        const position = this.takeCount(1n);
        this.push(this.stack[this.stack.length - 1 - position]);
        break;
      }
      case 'swap':
        this.exchange(this.takeCount(2n) + 1);
        break;

      // 3.4 Literals
      case 'lit':
        this.push(this.nextWord());
        break;
      case 'lit_pc_rel':
        this.push(this.pc + this.nextWord());
        break;
      case 'lit_0':
        this.push(0n);
        break;
      case 'lit_1':
        this.push(1n);
        break;

      // 3.5 Logic and shifts
      case 'sign_extend': {
        const [u, size] = this.take(2);
        this.push(BigInt.asIntN(8 * this.#checkedSize(size), u));
        break;
      }

      // 3.8 Memory
      case 'load': {
        const [address, size] = this.take(2);
        const checked = this.#checked(address, this.#bytesIn(size), INVALID_READ);
        this.push(this.memory.load(checked, this.#checkedSize(size)));
        break;
      }
      case 'store': {
        const [x, address, size] = this.take(3);
        const checked = this.#checked(address, this.#bytesIn(size), INVALID_WRITE);
        this.memory.store(checked, x, this.#checkedSize(size));
        break;
      }

      // 3.9 External access, and 3.10 Termination
      case 'ext':
        this.callHost(0n, INVALID_OPCODE);
        break;
      case 'halt':
        this.raise(this.ir === 0n ? HALT : INVALID_OPCODE);
        break;

      // 3.5 to 3.7: logic, shifts, comparison and arithmetic
      default:
        this.calculate(name);
    }
  }

  /** Sets PC and performs the action of NEXT. */
  #branch(address: bigint): void {
    if (this.ir !== 0n) this.raise(INVALID_OPCODE);
    this.pc = this.word.unsigned(address);
    this.ir = this.fetch();
  }

  /** 2^size. Past the word's width, any size is as unalignable as the next. */
  #bytesIn(size: bigint): bigint {
    return 1n << (size < 0n || size > this.word.bits ? BigInt(this.word.bits) : size);
  }

  #checkedSize(size: bigint): number {
    const bytes = this.#bytesIn(size);
    return bytes > this.word.bytes ? this.raise(INVALID_SIZE) : Number(bytes);
  }

  #checked(signedAddress: bigint, alignment: bigint, outOfRange: bigint): bigint {
    const address = this.word.unsigned(signedAddress);
    if (!this.memory.contains(address, 1)) this.#fail(outOfRange, address);
    if (address % alignment !== 0n) this.#fail(UNALIGNED, address);
    return address;
  }

  #fail(code: bigint, bad: bigint): never {
    this.bad = this.word.unsigned(bad);
    this.raise(code);
  }

  protected load(address: bigint, size: number): bigint {
    return this.memory.load(this.#checked(address, BigInt(size), INVALID_READ), size);
  }

  /** Section 2.4: the state goes back to the start of the pass. */
  protected recover(code: bigint): bigint {
    this.undo();
    return code;
  }

  protected underflow(wordsNeeded: bigint): never {
    this.#fail(INVALID_STACK_READ, wordsNeeded - 1n);
  }

  protected overflow(): never {
    this.#fail(STACK_OVERFLOW, 1n);
  }

  protected checkDivision(_dividend: bigint, divisor: bigint): void {
    if (divisor === 0n) this.raise(DIVISION_BY_ZERO);
  }
}
