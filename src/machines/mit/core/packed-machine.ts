import { StackMachine } from './stack-machine.ts';

/** No instruction changes more of the stack than this before it has passed all its checks. */
const MOST_ARGUMENTS = 3;

/** What both Mits add: opcodes packed into `ir`, and instructions that fail without a trace. */
export abstract class PackedMachine extends StackMachine {
  ir = 0n;
  /** Where `ir` was fetched from. */
  protected irAddress = 0n;
  #before = { pc: 0n, ir: 0n, untouched: 0, top: [] as bigint[] };

  /** Notes the state at the start of a pass. */
  protected remember(): void {
    const untouched = Math.max(0, this.stack.length - MOST_ARGUMENTS);
    this.#before = { pc: this.pc, ir: this.ir, untouched, top: this.stack.slice(untouched) };
  }

  /** A host may change any of the stack, so all of it is noted first. */
  protected callHost(code: bigint, invalidOpcode: bigint): void {
    if (!this.host) this.raise(invalidOpcode);
    this.#before = { ...this.#before, untouched: 0, top: [...this.stack] };
    this.host(this, code);
  }

  protected undo(): void {
    const { pc, ir, untouched, top } = this.#before;
    this.pc = pc;
    this.ir = ir;
    this.stack.length = untouched;
    for (const item of top) this.stack.push(item);
  }

  /** Reads an aligned quantity, or raises the machine's error. */
  protected abstract load(address: bigint, size: number): bigint;

  /** The word at `pc`, which moves past it. */
  protected nextWord(): bigint {
    const value = this.load(this.pc, this.word.bytes);
    this.pc = this.word.unsigned(this.pc + BigInt(this.word.bytes));
    return value;
  }

  protected fetch(): bigint {
    const address = this.pc;
    const value = this.nextWord();
    this.irAddress = address;
    return value;
  }

  /** Pops a count, and returns it once the stack is known to hold that many words and `more`. */
  protected takeCount(more: bigint): number {
    this.need(1n);
    const count = this.word.unsigned(this.stack[this.stack.length - 1]);
    this.need(1n + count + more);
    this.pop();
    return Number(count);
  }
}
