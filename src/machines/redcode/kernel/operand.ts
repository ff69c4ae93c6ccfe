import * as wasm from '../../parts/wasm.ts';
import {
  type Code,
  I64,
  type Local,
  type Locals,
  load,
  set,
  type Value,
} from '../../parts/wasm.ts';
import type { AddressMode } from '../cell.ts';
import { type Field, INDIRECTIONS } from '../engine/fields.ts';
import type { Layout } from './layout.ts';
import type { Numbers } from './numbers.ts';

/** What an operation may take from an operand. A handler evaluates only the parts it takes. */
export type Part = Field | 'wholeCell' | 'readAddress' | 'writeAddress';

/** The variables that hold one evaluated operand, and the code that fills them. */
export class Operand {
  /** The number in the instruction. */
  readonly number: Local;
  readonly a: Local;
  readonly b: Local;
  readonly readAddress: Local;
  readonly writeAddress: Local;
  readonly #pieces: readonly { width: wasm.Width; offset: number; local: Local }[];
  readonly #pointer: Local;
  readonly #offset: Local;
  readonly #layout: Layout;
  readonly #numbers: Numbers;
  readonly #pc: Local;

  constructor(layout: Layout, numbers: Numbers, locals: Locals, pc: Local) {
    this.number = locals.declare();
    this.a = locals.declare();
    this.b = locals.declare();
    this.readAddress = locals.declare();
    this.writeAddress = locals.declare();
    this.#pieces = layout.cellPieces.map(({ width, offset }) => ({
      width,
      offset,
      local: locals.declare(width === 8 ? I64 : wasm.I32),
    }));
    this.#pointer = locals.declare();
    this.#offset = locals.declare();
    this.#layout = layout;
    this.#numbers = numbers;
    this.#pc = pc;
  }

  evaluate(mode: AddressMode, parts: readonly Part[]): Code {
    const [before, after] = this.locate(mode, parts);
    return [before, this.copy(parts), after];
  }

  /** Finds the addresses. The second piece of code, an increment, must wait for the copy. */
  locate(mode: AddressMode, parts: readonly Part[]): [Code, Code] {
    const numbers = this.#numbers;
    const { readLimit, writeLimit } = this.#layout.rules;
    if (mode === '#') return [this.#address(parts, () => this.#pc), []];
    if (mode === '$') return [this.#address(parts, (limit) => this.#near(this.number, limit)), []];

    const { field, step } = INDIRECTIONS[mode];
    if (step === 0 && parts.length === 0) return [[], []];
    const [pointer, offset] = [this.#pointer, this.#offset];
    const pointerLimit = step === 0 ? readLimit : writeLimit;
    const stored = numbers.read(pointer, field);
    const follow = (limit: number): Value => {
      if (this.#isUnlimited()) return numbers.sum(pointer, offset);
      const toPointer = numbers.fold(this.number, step === 0 ? limit : writeLimit);
      return this.#near(numbers.sum(toPointer, offset), limit);
    };
    const before = [
      set(pointer, this.#near(this.number, pointerLimit)),
      set(offset, step < 0 ? numbers.difference(stored, numbers.one) : stored),
      step < 0 ? numbers.write(pointer, field, offset) : [],
      this.#address(parts, follow),
    ];
    return [
      before,
      step > 0 ? numbers.write(pointer, field, numbers.sum(offset, numbers.one)) : [],
    ];
  }

  /** Copies from the cell at the read address. */
  copy(parts: readonly Part[]): Code {
    const from = this.readAddress;
    return parts.map((part) => {
      if (part === 'a' || part === 'b') return set(this[part], this.#numbers.read(from, part));
      if (part !== 'wholeCell') return [];
      return this.#pieces.map(({ width, offset, local }) => set(local, load(width, from, offset)));
    });
  }

  writeCellTo(address: Value): Code {
    return this.#pieces.map(({ width, offset, local }) =>
      wasm.store(width, address, offset, local),
    );
  }

  hasSameCellAs(other: Operand): Value {
    return this.#pieces
      .map(({ width, local }, index) =>
        (width === 8 ? wasm.equal64 : wasm.equal)(local, other.#pieces[index].local),
      )
      .reduce(wasm.and);
  }

  #address(parts: readonly Part[], within: (limit: number) => Value): Code {
    if (parts.length === 0) return [];
    const { readLimit, writeLimit } = this.#layout.rules;
    const writeAddress = readLimit === writeLimit ? this.readAddress : within(writeLimit);
    return [
      set(this.readAddress, within(readLimit)),
      parts.includes('writeAddress') ? set(this.writeAddress, writeAddress) : [],
    ];
  }

  /** The address at an offset from the running instruction. */
  #near(offset: Value, limit: number): Value {
    return this.#numbers.sum(this.#pc, this.#numbers.fold(offset, limit));
  }

  #isUnlimited(): boolean {
    const { readLimit, writeLimit, coreSize } = this.#layout.rules;
    return readLimit === coreSize && writeLimit === coreSize;
  }
}
