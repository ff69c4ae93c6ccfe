import * as wasm from '../../parts/wasm.ts';
import {
  add,
  type Code,
  type Local,
  type Locals,
  select,
  subtract,
  type Value,
} from '../../parts/wasm.ts';
import type { Field } from '../engine/fields.ts';
import type { Layout } from './layout.ts';

/** Code for arithmetic modulo the core's size, on numbers that are multiplied by `cellBytes`. */
export class Numbers {
  readonly one: number;
  readonly #size: number;
  readonly #layout: Layout;
  readonly #scratch: Local;

  constructor(layout: Layout, locals: Locals) {
    this.one = layout.cellBytes;
    this.#size = layout.coreBytes;
    this.#layout = layout;
    this.#scratch = locals.declare();
  }

  read(address: Value, field: Field): Value {
    return wasm.load(this.#layout.numberBytes, address, this.#layout.fieldOffsets[field]);
  }

  write(address: Value, field: Field, value: Value): Code {
    return wasm.store(this.#layout.numberBytes, address, this.#layout.fieldOffsets[field], value);
  }

  sum(left: Value, right: Value): Value {
    const sum = this.#scratch;
    return this.#keep(
      add(left, right),
      select(wasm.below(sum, this.#size), sum, subtract(sum, this.#size)),
    );
  }

  difference(left: Value, right: Value): Value {
    const gap = this.#scratch;
    return this.#keep(
      subtract(left, right),
      select(wasm.below(gap, this.#size), gap, add(gap, this.#size)),
    );
  }

  product(left: Value, right: Value): Value {
    const product = wasm.multiply64(wasm.to64(wasm.divide(left, this.one)), wasm.to64(right));
    return wasm.to32(wasm.remainder64(product, wasm.to64(this.#size)));
  }

  quotient(left: Value, right: Value): Value {
    return wasm.multiply(wasm.divide(left, right), this.one);
  }

  /** Brings an offset within half the limit of the running instruction. */
  fold(offset: Value, limit: number): Value {
    const limitBytes = limit * this.one;
    if (limitBytes === this.#size) return offset;
    const folded = this.#scratch;
    const isBehind = wasm.above(folded, (limit >> 1) * this.one);
    return this.#keep(
      wasm.remainder(offset, limitBytes),
      select(isBehind, add(folded, this.#size - limitBytes), folded),
    );
  }

  /** Puts a value in the scratch variable, for a result that reads it several times. */
  #keep(value: Value, result: Value): Value {
    return [wasm.set(this.#scratch, value), result];
  }
}
