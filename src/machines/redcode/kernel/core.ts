import type { Cell } from '../cell.ts';
import { numberOf, wordAt } from '../engine/words.ts';
import { ALL_GENERIC, type Layout } from './layout.ts';

/** Cells as the core holds them, in 32-bit slots, but with no handlers yet. */
type PackedCells = readonly number[];

export interface Fighter {
  readonly cells: PackedCells;
  readonly start: number;
  readonly pin: number | undefined;
  readonly usesPspace: boolean;
}

const LOW_HALF = 0xffff;

/**
 * The core in the kernel's memory, as seen from outside. A cell's numbers take one slot or two.
 * Its last slot is its tag: the word, with the handler above it.
 */
export class Core {
  readonly #cellBytes: number;
  readonly #slotsPerCell: number;
  readonly #slots: Int32Array;
  /** A core of blank cells, kept because one copy is quicker than filling. */
  readonly #blankSlots: Int32Array;
  /** Per word, the handler that its cells name. */
  handlers = ALL_GENERIC;

  constructor(layout: Layout, buffer: ArrayBuffer, blank: Cell) {
    this.#cellBytes = layout.cellBytes;
    this.#slotsPerCell = layout.cellBytes / 4;
    this.#slots = new Int32Array(buffer, 0, layout.coreBytes / 4);
    const packed = this.pack([blank]);
    this.#blankSlots = this.#slots.map((_, slot) => packed[slot % packed.length]);
  }

  append(packed: number[], word: number, a: number, b: number): void {
    const scale = this.#cellBytes;
    if (this.#slotsPerCell === 2) packed.push((a * scale) | ((b * scale) << 16), word);
    else packed.push(a * scale, b * scale, word);
  }

  pack(cells: readonly Cell[]): PackedCells {
    const packed: number[] = [];
    for (const cell of cells) this.append(packed, numberOf(cell), cell.a, cell.b);
    return packed;
  }

  clear(): void {
    this.#slots.set(this.#blankSlots);
  }

  write(address: number, cells: PackedCells): void {
    this.unpack(cells, this.#slots, address * this.#slotsPerCell);
  }

  /** Writes cells with their handlers, going round at the end of `slots`. */
  unpack(cells: PackedCells, slots: Int32Array, firstSlot: number): void {
    const { handlers } = this;
    const isWide = this.#slotsPerCell === 3;
    for (let from = 0, to = firstSlot; from < cells.length;) {
      if (to === slots.length) to = 0;
      slots[to++] = cells[from++];
      if (isWide) slots[to++] = cells[from++];
      const word = cells[from++];
      slots[to++] = word | (handlers[word] << 16);
    }
  }

  useHandlers(handlers: Uint16Array): void {
    if (handlers !== this.handlers) this.#retag(handlers);
  }

  #retag(handlers: Uint16Array): void {
    this.handlers = handlers;
    for (const slots of [this.#slots, this.#blankSlots]) {
      for (let tag = this.#slotsPerCell - 1; tag < slots.length; tag += this.#slotsPerCell) {
        const word = slots[tag] & LOW_HALF;
        slots[tag] = word | (handlers[word] << 16);
      }
    }
  }

  cellAt(address: number): Cell {
    const [first, second, third] = this.#slots.subarray(address * this.#slotsPerCell);
    const [a, b, tag] =
      this.#slotsPerCell === 2 ? [first & LOW_HALF, first >>> 16, second] : [first, second, third];
    return { ...wordAt(tag & LOW_HALF), a: a / this.#cellBytes, b: b / this.#cellBytes };
  }
}
