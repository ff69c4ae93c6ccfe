/**
 * Just enough of WebAssembly's binary format to write a kernel as nested expressions.
 * The numbers are from https://webassembly.github.io/spec/core/binary/.
 */

/** Bytes, nested to any depth. Branches name their labels, and get a depth only when flattened. */
export type Code = number | readonly Code[] | Scope | Branch;

/** Code that leaves a value on the stack, or a plain number for that 32-bit constant. */
export type Value = number | readonly Code[];

export type Label = symbol;

interface Scope {
  readonly label: Label;
  readonly body: Code;
}

interface Branch {
  readonly target: Label;
}

export const I32 = 0x7f;
export const I64 = 0x7e;
type ValueType = typeof I32 | typeof I64;

const NO_RESULT = 0x40;
const END = 0x0b;
const MAGIC_AND_VERSION = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: number): number[] {
  const isLast = value >= -0x40 && value < 0x40;
  return isLast ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

const push = (value: Value): Code => (typeof value === 'number' ? [0x41, signed(value)] : value);

export const constant = (value: number): readonly Code[] => [push(value)];

const unary =
  (opcode: number) =>
  (operand: Value): Value => [push(operand), opcode];

const binary =
  (opcode: number) =>
  (left: Value, right: Value): Value => [push(left), push(right), opcode];

export const isZero = unary(0x45);
export const equal = binary(0x46);
export const notEqual = binary(0x47);
export const below = binary(0x49);
export const above = binary(0x4b);
export const add = binary(0x6a);
export const subtract = binary(0x6b);
export const multiply = binary(0x6c);
export const divide = binary(0x6e);
export const remainder = binary(0x70);
export const and = binary(0x71);
export const or = binary(0x72);
export const equal64 = binary(0x51);
export const multiply64 = binary(0x7e);
export const remainder64 = binary(0x82);
export const to32 = unary(0xa7);
export const to64 = unary(0xad);

/** Evaluates both values and keeps one, with no branch. */
export function select(condition: Value, ifTrue: Value, ifFalse: Value): Value {
  return [push(ifTrue), push(ifFalse), push(condition), 0x1b];
}

/** A width in bytes. A load of 2 or 4 gives an i32, and a load of 8 an i64. */
export type Width = 2 | 4 | 8;

const LOADS = { 2: 0x2f, 4: 0x28, 8: 0x29 };
const STORES = { 2: 0x3b, 4: 0x36, 8: 0x37 };
const ANY_ALIGNMENT = 0;

export function load(width: Width, address: Value, offset = 0): Value {
  return [push(address), LOADS[width], ANY_ALIGNMENT, unsigned(offset)];
}

export function store(width: Width, address: Value, offset: number, value: Value): Code {
  return [push(address), push(value), STORES[width], ANY_ALIGNMENT, unsigned(offset)];
}

/** The two ranges may overlap. */
export function copyBytes(to: Value, from: Value, count: Value): Code {
  return [push(to), push(from), push(count), 0xfc, 0x0a, 0x00, 0x00];
}

/** As a value it reads the variable. */
export type Local = readonly Code[] & { readonly index: number };

export function set(local: Local, value: Value): Code {
  return [push(value), 0x21, unsigned(local.index)];
}

/** The variables of a function. The first is declared already, as its first parameter. */
export class Locals {
  readonly types: ValueType[] = [];
  readonly parameter = this.declare();

  declare(type: ValueType = I32): Local {
    const index = this.types.push(type) - 1;
    return Object.assign([0x20, unsigned(index)], { index });
  }
}

/** A branch to a block's label leaves it. */
export function block(label: Label, ...body: Code[]): Code {
  return [0x02, NO_RESULT, { label, body }, END];
}

/** A branch to a loop's label repeats it. */
export function loop(label: Label, ...body: Code[]): Code {
  return [0x03, NO_RESULT, { label, body }, END];
}

export function when(condition: Value, then: Code, otherwise?: Code): Code {
  const body = otherwise === undefined ? then : [then, 0x05, otherwise];
  return [push(condition), 0x04, NO_RESULT, { label: Symbol(), body }, END];
}

export function branch(target: Label): Code {
  return [0x0c, { target }];
}

export function branchIf(condition: Value, target: Label): Code {
  return [push(condition), 0x0d, { target }];
}

export function returns(value: Value): Code {
  return [push(value), 0x0f];
}

/** Calls a function by its index among those compiled together. */
export function call(index: number, ...values: Value[]): readonly Code[] {
  return [values.map(push), 0x10, unsigned(index)];
}

/**
 * Jumps to `cases[table[selector]]`, or with no table to `cases[selector]`. As in C, a case that
 * does not branch away falls into the next.
 */
export function switchOn(selector: Value, cases: readonly Code[], table?: readonly number[]): Code {
  const labels = cases.map(() => Symbol());
  const targets = (table?.map((entry) => labels[entry]) ?? labels).map((target) => ({ target }));
  const jump: Code = [push(selector), 0x0e, unsigned(targets.length - 1), targets];
  return cases.reduce((inner: Code, body, index) => [block(labels[index], inner), body], jump);
}

function flatten(root: Code): Uint8Array<ArrayBuffer> {
  const bytes: number[] = [];
  const levels = new Map<Label, number>();
  function emit(code: Code, level: number): void {
    if (typeof code === 'number') bytes.push(code);
    else if ('length' in code) {
      // Most items are bytes, and this runs once, before V8 has optimized it.
      for (let index = 0; index < code.length; index++) {
        const item = code[index];
        if (typeof item === 'number') bytes.push(item);
        else emit(item, level);
      }
    } else if ('body' in code) {
      levels.set(code.label, level + 1);
      emit(code.body, level + 1);
    } else {
      const targetLevel = levels.get(code.target);
      if (targetLevel === undefined) throw new Error(`${String(code.target)} is not in scope`);
      emit(unsigned(level - targetLevel), level);
    }
  }
  emit(root, 0);
  return new Uint8Array(bytes);
}

function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

const vector = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => vector([...new TextEncoder().encode(text)]);
const sized = (bytes: Uint8Array): Uint8Array =>
  concatBytes([flatten(unsigned(bytes.length)), bytes]);

/** A function from i32s to an i32. With no body it is imported, and must come before the others. */
export interface Definition {
  readonly name: string;
  readonly parameters: number;
  readonly code?: { readonly locals: Locals; readonly body: Code };
}

/** Compiles functions that may call each other by index. It exports all, and imports `kernel`. */
export function compileModule(definitions: readonly Definition[]): WebAssembly.Module {
  const types: Code[] = [];
  const imported: Code[] = [[name('kernel'), name('memory'), 0x02, 0x00, 0]];
  const [declared, exported]: Code[][] = [[], []];
  const bodies: Uint8Array[] = [];
  definitions.forEach(({ name: title, parameters, code }, index) => {
    types.push([0x60, vector(new Array(parameters).fill(I32)), vector([I32])]);
    if (!code) imported.push([name('kernel'), name(title), 0x00, unsigned(index)]);
    else {
      const variables = vector(code.locals.types.slice(parameters).map((type) => [1, type]));
      declared.push(unsigned(index));
      exported.push([name(title), 0x00, unsigned(index)]);
      bodies.push(sized(flatten([variables, code.body, END])));
    }
  });
  const sections = Object.entries({
    1: flatten(vector(types)),
    2: flatten(vector(imported)),
    3: flatten(vector(declared)),
    7: flatten(vector(exported)),
    10: concatBytes([flatten(unsigned(bodies.length)), ...bodies]),
  }).flatMap(([id, bytes]) => [flatten(Number(id)), sized(bytes)]);
  return new WebAssembly.Module(concatBytes([flatten(MAGIC_AND_VERSION), ...sections]));
}
