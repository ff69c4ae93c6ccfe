export type Endianness = 'little' | 'big';

/** The size and byte order of a machine's words. A word is held as a signed BigInt. */
export class WordFormat {
  readonly bytes: number;
  readonly bits: number;
  readonly endianness: Endianness;

  constructor(bytes: number, endianness: Endianness) {
    this.bytes = bytes;
    this.bits = 8 * bytes;
    this.endianness = endianness;
  }

  /** The byte order as the specs' ENDISM register holds it. */
  get endism(): number {
    return this.endianness === 'big' ? 1 : 0;
  }

  signed(value: bigint): bigint {
    return BigInt.asIntN(this.bits, value);
  }

  unsigned(value: bigint): bigint {
    return BigInt.asUintN(this.bits, value);
  }

  /** The unsigned quantity of `size` bytes that starts at `at`. */
  read(bytes: ArrayLike<number>, at: number, size = this.bytes): bigint {
    let value = 0n;
    for (let rank = size - 1; rank >= 0; rank--) {
      value = (value << 8n) | BigInt(bytes[at + this.#place(rank, size)]);
    }
    return value;
  }

  /** Stores the `size` least significant bytes of a value. */
  write(bytes: Uint8Array, at: number, value: bigint, size = this.bytes): void {
    for (let rank = 0; rank < size; rank++) {
      bytes[at + this.#place(rank, size)] = Number((value >> BigInt(8 * rank)) & 0xffn);
    }
  }

  #place(rank: number, size: number): number {
    return this.endianness === 'big' ? size - 1 - rank : rank;
  }

  toString(): string {
    return `${this.bytes}-byte ${this.endianness}-endian words`;
  }
}
