import { type MachineOptions, StackMachine } from '../core/stack-machine.ts';
import {
  ACTIONS,
  type Action,
  type Decoded,
  decodeInstruction,
  describeDecoded,
  WORD_SIZES,
} from './encoding.ts';
import { readModule } from './module.ts';

const INVALID_ADDRESS = -9n;
const DIVISION_BY_ZERO = -10n;
const UNALIGNED = -23n;
const INVALID_OPCODE = -256n;
const STEP_COMPLETED = -257n;

/** Table 2. */
export const ERRORS: ReadonlyMap<bigint, string> = new Map([
  [INVALID_ADDRESS, 'invalid address'],
  [DIVISION_BY_ZERO, 'division by zero'],
  [UNALIGNED, 'address alignment error'],
  [INVALID_OPCODE, 'invalid opcode'],
]);

export const DEFAULT_STACK_WORDS = 16_384;

/** The SMite virtual machine of 13 February 2019. */
export class Smite extends StackMachine {
  /** The last instruction: 0 with a number in `i`, or 1 with an action's opcode. */
  itype = 0n;
  i = 0n;

  constructor(options: MachineOptions = {}) {
    super(options, WORD_SIZES, DEFAULT_STACK_WORDS);
  }

  /** The reason code, or -257 for a completed pass. `halted` tells that from `halt -257`. */
  singleStep(): bigint {
    return this.step() ?? STEP_COMPLETED;
  }

  /**
   * Returns the length of the code, or: -1 it does not fit, -2 bad header, -3 short file,
   * -4 another byte order, -5 another word size.
   */
  loadObject(file: Uint8Array, address = 0n): number {
    const code = readModule(file, this.word, (length) => this.hasRoom(address, length));
    return code instanceof Uint8Array ? this.copyIn(code, address) : code.code;
  }

  get location(): bigint {
    return this.pc;
  }

  get nextInstruction(): string {
    return describeDecoded(this.#decode());
  }

  get registers(): Record<string, bigint> {
    return { pc: this.pc, itype: this.itype, i: this.i };
  }

  #decode(): Decoded {
    return decodeInstruction((offset) => {
      const address = this.word.unsigned(this.pc + BigInt(offset));
      return this.memory.contains(address, 1) ? Number(this.memory.load(address, 1)) : undefined;
    }, this.word);
  }

  protected execute(): bigint | undefined {
    const decoded = this.#decode();
    this.pc = this.word.unsigned(this.pc + BigInt(decoded.size));
    if (decoded.type === 'number') {
      [this.itype, this.i] = [0n, decoded.value];
      this.push(decoded.value);
      return undefined;
    }
    if (decoded.type !== 'action') {
      this.raise(decoded.type === 'invalid' ? INVALID_OPCODE : INVALID_ADDRESS);
    }
    [this.itype, this.i] = [1n, BigInt(decoded.opcode)];
    const action = ACTIONS[decoded.opcode] ?? this.raise(INVALID_OPCODE);
    if (action === 'halt') return this.pop();
    this.#perform(action);
    return undefined;
  }

  #perform(action: Exclude<Action, 'halt'>): void {
    const { stack, memory, word } = this;
    switch (action) {
      // 3.3 Stack manipulation
      case 'pop': {
        const count = this.#popUnsigned();
        this.need(count);
        stack.length -= Number(count);
        break;
      }
      case 'dup': {
        const position = this.#position(this.#popUnsigned());
        this.push(stack[stack.length - 1 - position]);
        break;
      }
      case 'swap':
        this.exchange(this.#position(this.#popUnsigned()));
        break;
      case 'rotate': {
        const n = this.pop();
        const index = stack.length - 1 - this.#position(n < 0n ? -n : n);
        if (n < 0n) stack.splice(index, 0, this.pop());
        else stack.push(...stack.splice(index, 1));
        break;
      }

      // 3.7 Memory
      case 'load':
      case 'loadb': {
        const size = action === 'load' ? word.bytes : 1;
        this.push(memory.load(this.#checked(this.pop(), size), size));
        break;
      }
      case 'store':
      case 'storeb': {
        const size = action === 'store' ? word.bytes : 1;
        const [x, address] = this.take(2);
        memory.store(this.#checked(address, size), x, size);
        break;
      }

      // 3.8 Control
      case 'branch':
        this.pc = this.#popUnsigned();
        break;
      case 'branchz': {
        const [flag, address] = this.take(2);
        if (flag === 0n) this.pc = word.unsigned(address);
        break;
      }
      case 'call': {
        const address = this.#popUnsigned();
        this.push(this.pc);
        this.pc = address;
        break;
      }

      // 3.9 Registers
      case 'get_word_size':
        this.push(BigInt(word.bytes));
        break;
      case 'get_stack_depth':
        this.push(BigInt(stack.length));
        break;
      case 'set_stack_depth': {
        const depth = this.#popUnsigned();
        if (depth > this.stackWords) this.overflow();
        while (stack.length < depth) stack.push(0n);
        stack.length = Number(depth);
        break;
      }

      // 3.10 External access, and 3.11 No-op
      case 'extra':
        if (!this.host) this.raise(INVALID_OPCODE);
        this.host(this, 0n);
        break;
      case 'nop':
        break;

      // 3.4 to 3.6: comparison, arithmetic, logic and shifts
      default:
        this.calculate(action);
    }
  }

  #popUnsigned(): bigint {
    return this.word.unsigned(this.pop());
  }

  /** A place on the stack that is known to exist. The top is 0. */
  #position(position: bigint): number {
    this.need(position + 1n);
    return Number(position);
  }

  #checked(signedAddress: bigint, size: number): bigint {
    const address = this.word.unsigned(signedAddress);
    if (!this.memory.contains(address, 1)) this.raise(INVALID_ADDRESS);
    if (address % BigInt(size) !== 0n) this.raise(UNALIGNED);
    return address;
  }

  /** An error undoes nothing. */
  protected recover(code: bigint): bigint {
    return code;
  }

  /** The arguments that were there have been popped by then. */
  protected override take(count: number): bigint[] {
    return Array.from({ length: count }, () => this.pop()).reverse();
  }

  protected underflow(): never {
    this.raise(INVALID_ADDRESS);
  }

  protected overflow(): never {
    this.raise(INVALID_ADDRESS);
  }

  protected checkDivision(_dividend: bigint, divisor: bigint): void {
    if (divisor === 0n) this.raise(DIVISION_BY_ZERO);
  }
}
