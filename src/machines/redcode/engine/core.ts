import type { AddressMode, Cell, Word } from '../cell.ts';
import { type Field, fieldPairs, INDIRECTIONS } from './fields.ts';
import { numberOf, WORD_COUNT, wordAt } from './words.ts';

/** An index into a cell's two numbers. */
export type FieldIndex = 0 | 1;

export interface IndexPair {
  readonly from: FieldIndex;
  readonly to: FieldIndex;
}

export interface Addressing {
  readonly isImmediate: boolean;
  readonly isIndirect: boolean;
  readonly field: FieldIndex;
  readonly step: -1 | 0 | 1;
}

/** A word with its tables looked up. */
interface DecodedWord extends Word {
  readonly pairs: readonly IndexPair[];
  readonly aAddressing: Addressing;
  readonly bAddressing: Addressing;
}

const indexOf = (field: Field): FieldIndex => (field === 'a' ? 0 : 1);

function addressingOf(mode: AddressMode): Addressing {
  const isIndirect = mode !== '#' && mode !== '$';
  const { field, step } = INDIRECTIONS[isIndirect ? mode : '*'];
  return { isImmediate: mode === '#', isIndirect, field: indexOf(field), step };
}

function decode(word: Word): DecodedWord {
  const { opcode, modifier, aMode, bMode } = word;
  return {
    opcode,
    modifier,
    aMode,
    bMode,
    pairs: fieldPairs(word).map(({ from, to }) => ({ from: indexOf(from), to: indexOf(to) })),
    aAddressing: addressingOf(aMode),
    bAddressing: addressingOf(bMode),
  };
}

/** By number, filled as words are met. */
const decodedWords = new Array<DecodedWord>(WORD_COUNT);

/** The word's number, under which it is decoded from now on. */
function learn(word: Word): number {
  const number = numberOf(word);
  decodedWords[number] ??= decode(wordAt(number));
  return number;
}

/**
 * The interpreter's memory. Two more cells follow the core: the registers that hold copies of the
 * operands' cells.
 */
export class Core {
  readonly size: number;
  readonly #words: Uint16Array;
  readonly #numbers: Int32Array;

  constructor(cells: readonly Cell[]) {
    this.size = cells.length;
    this.#words = new Uint16Array(this.size + 2);
    this.#numbers = new Int32Array(2 * (this.size + 2));
    for (let address = 0, word = 0; address < this.size; address++) {
      const cell = cells[address];
      // A fresh core is mostly one cell over and over.
      if (address === 0 || cell !== cells[address - 1]) word = learn(cell);
      this.#write(address, word, cell);
    }
  }

  /** Takes on all the cells of another core of the same size. */
  restore(from: Core): void {
    this.#words.set(from.#words);
    this.#numbers.set(from.#numbers);
  }

  word(address: number): DecodedWord {
    return decodedWords[this.#words[address]];
  }

  get(address: number, field: FieldIndex): number {
    return this.#numbers[2 * address + field];
  }

  set(address: number, field: FieldIndex, value: number): void {
    this.#numbers[2 * address + field] = value;
  }

  copy(from: number, to: number): void {
    const numbers = this.#numbers;
    this.#words[to] = this.#words[from];
    numbers[2 * to] = numbers[2 * from];
    numbers[2 * to + 1] = numbers[2 * from + 1];
  }

  put(address: number, cell: Cell): void {
    this.#write(address, learn(cell), cell);
  }

  #write(address: number, word: number, { a, b }: Cell): void {
    this.#words[address] = word;
    this.set(address, 0, a);
    this.set(address, 1, b);
  }

  cellAt(address: number): Cell {
    return { ...wordAt(this.#words[address]), a: this.get(address, 0), b: this.get(address, 1) };
  }
}
