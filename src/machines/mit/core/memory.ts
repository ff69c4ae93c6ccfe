import type { MemoryObserver } from '../../contract/inspector.ts';
import type { WordFormat } from './word.ts';

/** A machine's address space. Addresses and quantities are unsigned. */
export abstract class Memory {
  readonly word: WordFormat;
  readonly bytes: Uint8Array;

  constructor(word: WordFormat, bytes: Uint8Array) {
    this.word = word;
    this.bytes = bytes;
  }

  /** Whether all of `size` bytes from this address exist. */
  abstract contains(address: bigint, size: number): boolean;

  /** Where in `bytes` an address lies. */
  abstract indexOf(address: bigint): number;

  load(address: bigint, size = this.word.bytes): bigint {
    return this.word.read(this.bytes, this.#checkedIndex(address, size), size);
  }

  store(address: bigint, value: bigint, size = this.word.bytes): void {
    this.word.write(this.bytes, this.#checkedIndex(address, size), value, size);
  }

  #checkedIndex(address: bigint, size: number): number {
    if (this.contains(address, size)) return this.indexOf(address);
    throw new RangeError(`there is no ${size}-byte quantity at address ${address}`);
  }
}

/** The memory of the specs: contiguous bytes, with nothing outside them. */
export class FlatMemory extends Memory {
  readonly #base: bigint;

  constructor(word: WordFormat, size: number, base: bigint) {
    super(word, new Uint8Array(size));
    this.#base = base;
  }

  contains(address: bigint, size: number): boolean {
    return address >= this.#base && this.indexOf(address) + size <= this.bytes.length;
  }

  indexOf(address: bigint): number {
    return Number(address - this.#base);
  }
}

/** One warrior's view of the arena's ring, turned so that its own code is at address 0. */
export class RingMemory extends Memory {
  readonly #position: bigint;
  readonly #mask: bigint;
  readonly #observer: MemoryObserver;

  constructor(word: WordFormat, ring: Uint8Array, position: number, observer: MemoryObserver) {
    super(word, ring);
    this.#position = BigInt(position);
    this.#mask = BigInt(ring.length - 1);
    this.#observer = observer;
  }

  contains(): boolean {
    return true;
  }

  indexOf(address: bigint): number {
    return Number((address + this.#position) & this.#mask);
  }

  override load(address: bigint, size = this.word.bytes): bigint {
    const index = this.indexOf(address);
    for (let byte = 0; byte < size; byte++) this.#observer.read(index + byte);
    return super.load(address, size);
  }

  /** The machines store only aligned quantities, so none straddles the ring's end. */
  override store(address: bigint, value: bigint, size = this.word.bytes): void {
    super.store(address, value, size);
    const index = this.indexOf(address);
    for (let byte = 0; byte < size; byte++) this.#observer.write(index + byte);
  }
}
