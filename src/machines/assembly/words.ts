/** Helpers for machines whose memory holds 32-bit words. */
import type { Range } from './operand-reader.ts';

export const SIGNED_WORD: Range = { min: -(2 ** 31), max: 2 ** 31 - 1 };

export function bytesOfWords(words: Int32Array, order: 'little' | 'big'): Uint8Array {
  const view = new DataView(new ArrayBuffer(words.byteLength));
  for (const [index, word] of words.entries()) view.setInt32(4 * index, word, order === 'little');
  return new Uint8Array(view.buffer);
}

/** The text of every cell that does not hold the `empty` word, by address. */
export function occupiedCells(
  memory: Int32Array,
  empty: number,
  textAt: (address: number) => string,
): Record<number, string> {
  const occupied = [...memory.keys()].filter((address) => memory[address] !== empty);
  return Object.fromEntries(occupied.map((address) => [address, textAt(address)]));
}
