import { withoutHashBang } from '../core/object-module.ts';
import { PackedMachine } from '../core/packed-machine.ts';
import type { MachineOptions } from '../core/stack-machine.ts';
import { decodeInstruction, type Mnemonic, WORD_SIZES } from './encoding.ts';

const NORMAL_TERMINATION = 0n;
const INVALID_OPCODE = -1n;
const STACK_OVERFLOW = -2n;
const INVALID_STACK_READ = -3n;
const INVALID_READ = -5n;
const INVALID_WRITE = -6n;
const UNALIGNED = -7n;
const DIVISION_BY_ZERO = -8n;
const DIVISION_OVERFLOW = -9n;

/** Table 1. No instruction throws -4, but a host may. */
export const ERRORS: ReadonlyMap<bigint, string> = new Map([
  [NORMAL_TERMINATION, 'normal termination'],
  [INVALID_OPCODE, 'invalid opcode'],
  [STACK_OVERFLOW, 'stack overflow'],
  [INVALID_STACK_READ, 'invalid stack read'],
  [-4n, 'invalid stack write'],
  [INVALID_READ, 'invalid memory read'],
  [INVALID_WRITE, 'invalid memory write'],
  [UNALIGNED, 'address alignment error'],
  [DIVISION_BY_ZERO, 'division by zero'],
  [DIVISION_OVERFLOW, 'division overflow'],
]);

export const DEFAULT_STACK_WORDS = 32;
const DEFAULT_CALL_DEPTH = 16_384;
const FETCH_TRAP = -1n;

export interface Mit2020Options extends MachineOptions {
  /** The most calls and catches that may be unfinished at once. 16,384 by default. */
  readonly callDepth?: number;
}

/** A caller that waits. The spec's catch stack is the list of these, cut at each catcher. */
interface Frame {
  readonly stack: bigint[];
  readonly rets: bigint;
  readonly returnAddress: bigint;
  readonly catches: boolean;
}

/**
 * The Mit virtual machine of 22 July 2020. `ir` is signed; `stack` is the current computation
 * stack, and `stackWords` the capacity of each.
 */
export class Mit2020 extends PackedMachine {
  private readonly callers: Frame[] = [];
  readonly #callDepth: number;

  constructor(options: Mit2020Options = {}) {
    super(options, WORD_SIZES, DEFAULT_STACK_WORDS);
    this.#callDepth = options.callDepth ?? DEFAULT_CALL_DEPTH;
  }

  /** The status code, or undefined for a completed pass: any word can be thrown. */
  singleStep(): bigint | undefined {
    return this.step();
  }

  /** Loads a raw image. Returns its length, or -1 if it does not fit. */
  loadObject(file: Uint8Array, address = this.pc): number {
    const code = withoutHashBang(file);
    return this.hasRoom(address, code.length) ? this.copyIn(code, address) : -1;
  }

  get location(): bigint {
    return this.ir === 0n || this.ir === FETCH_TRAP ? this.pc : this.irAddress;
  }

  get nextInstruction(): string {
    const decoded = decodeInstruction(this.ir);
    if (!decoded) return 'invalid';
    const { name, n } = decoded;
    const rest = this.ir >> 8n;
    const usesRest = ['jump', 'jumpz', 'call', 'extra', 'trap'].includes(name) && rest !== 0n;
    return [name, usesRest ? rest : n].join(' ').trimEnd();
  }

  get registers(): Record<string, bigint> {
    return { pc: this.pc, ir: this.ir, calls: BigInt(this.callers.length) };
  }

  protected execute(): bigint | undefined {
    this.remember();
    const { name, n = 0 } = decodeInstruction(this.ir) ?? this.raise(INVALID_OPCODE);
    this.ir >>= 8n;
    if (name === 'ret') return this.#return();
    if (name === 'throw') return this.#throw(this.pop());
    this.#perform(name, BigInt(n));
    return undefined;
  }

  #perform(name: Exclude<Mnemonic, 'ret' | 'throw'>, n: bigint): void {
    const { stack, word } = this;
    switch (name) {
      // 7.1 Stack manipulation
      case 'pop':
        this.pop();
        break;
      case 'dup': {
        const count = this.takeCount(1n);
        this.push(stack[stack.length - 1 - count]);
        break;
      }
      case 'set':
        this.exchange(this.takeCount(2n) + 1);
        this.pop();
        break;
      case 'swap':
        this.exchange(this.takeCount(2n) + 1);
        break;

      // 7.2 Memory
      case 'load':
      case 'load1':
      case 'load2':
      case 'load4':
        this.push(this.load(this.pop(), this.#sizeOf(name)));
        break;
      case 'store':
      case 'store1':
      case 'store2':
      case 'store4': {
        const [x, address] = this.take(2);
        const size = this.#sizeOf(name);
        this.memory.store(this.#checked(address, size, INVALID_WRITE), x, size);
        break;
      }

      // 7.3 Constants
      case 'push':
        this.push(this.nextWord());
        break;
      case 'pushrel':
        this.push(this.pc + this.nextWord());
        break;
      case 'pushi':
        this.push(n);
        break;
      case 'pushreli':
        this.push(this.pc + BigInt(word.bytes) * n);
        break;

      // 7.8 Control
      case 'jump':
        this.#jump(this.#destination());
        break;
      case 'jumpz': {
        const destination = this.#destination();
        if (this.pop() === 0n) this.#jump(destination);
        break;
      }
      case 'call':
        this.#call(false);
        break;
      case 'catch':
        this.ir = 0n;
        this.#call(true);
        break;

      // 7.9 Extra instructions, and 7.10 Traps
      case 'next':
        this.ir = word.signed(this.fetch());
        break;
      case 'divmod':
      case 'udivmod':
        this.ir = 0n;
        this.calculate(name);
        break;
      case 'extra':
        this.raise(INVALID_OPCODE);
        break;
      case 'trap':
        this.#trap();
        break;

      // 7.4 to 7.7: arithmetic, logic, shifts and comparison
      default:
        this.calculate(name);
    }
  }

  /** The digit that ends the name of a load or a store, or else a word. */
  #sizeOf(name: string): number {
    return Number(name.at(-1)) || this.word.bytes;
  }

  /** What is left of `ir` is an offset in words; with none, the address is on the stack. */
  #destination(): bigint {
    const offset = this.ir;
    this.ir = 0n;
    return offset === 0n ? this.pop() : this.pc + offset * BigInt(this.word.bytes);
  }

  #jump(destination: bigint): void {
    if (destination % BigInt(this.word.bytes) !== 0n) this.raise(UNALIGNED);
    this.pc = this.word.unsigned(destination);
  }

  #call(catches: boolean): void {
    const returnAddress = this.pc;
    const destination = this.#destination();
    const [args, rets] = this.take(2).map((count) => this.word.unsigned(count));
    this.#jump(destination);
    this.need(args);
    if (this.callers.length >= this.#callDepth) this.overflow();
    this.callers.push({ stack: this.stack, rets, returnAddress, catches });
    this.stack = this.take(Number(args));
  }

  #return(): bigint | undefined {
    const caller = this.callers.at(-1);
    this.ir = 0n;
    if (!caller) return NORMAL_TERMINATION;
    this.need(caller.rets);
    const results = this.stack.slice(this.stack.length - Number(caller.rets));
    if (caller.catches) results.push(0n);
    if (caller.stack.length + results.length > this.stackWords) this.overflow();
    this.#resume(this.callers.length - 1, results);
    return undefined;
  }

  /** Returns the status code if nothing catches it. */
  #throw(code: bigint): bigint | undefined {
    const catcher = this.callers.findLastIndex((caller) => caller.catches);
    if (catcher < 0) return code;
    this.#resume(catcher, [code]);
    return undefined;
  }

  #resume(depth: number, results: readonly bigint[]): void {
    const [caller] = this.callers.splice(depth);
    this.stack = caller.stack;
    for (const result of results) this.push(result);
    this.pc = caller.returnAddress;
    this.ir = 0n;
  }

  #trap(): void {
    const { ir: code, pc } = this;
    if (code === FETCH_TRAP) {
      this.ir = this.word.signed(this.fetch());
      return;
    }
    this.callHost(code, INVALID_OPCODE);
    // A trap may not change the registers.
    [this.pc, this.ir] = [pc, 0n];
  }

  #checked(signedAddress: bigint, size: number, outOfRange: bigint): bigint {
    const address = this.word.unsigned(signedAddress);
    if (!this.memory.contains(address, 1)) this.raise(outOfRange);
    if (address % BigInt(size) !== 0n) this.raise(UNALIGNED);
    return address;
  }

  protected load(address: bigint, size: number): bigint {
    return this.memory.load(this.#checked(address, size, INVALID_READ), size);
  }

  /** An instruction that fails has no effect but to throw. */
  protected recover(code: bigint): bigint | undefined {
    this.undo();
    return this.#throw(code);
  }

  protected underflow(): never {
    this.raise(INVALID_STACK_READ);
  }

  protected overflow(): never {
    this.raise(STACK_OVERFLOW);
  }

  protected checkDivision(dividend: bigint, divisor: bigint): void {
    if (divisor === 0n) this.raise(DIVISION_BY_ZERO);
    const quotient = dividend / divisor;
    if (divisor === -1n && quotient !== this.word.signed(quotient)) this.raise(DIVISION_OVERFLOW);
  }
}
