import { InputError } from '../../program/diagnostics.ts';
import { MEMORY_BYTES, ORIGIN } from './instructions.ts';
import { Td8Processor } from './processor.ts';

/** Devices on the processor's buses. */
export interface Td8Host {
  /** Answers a read in place of memory, unless it gives undefined. Fetches are reads too. */
  onRead?(address: number): number | undefined;
  /** Told of each store, after memory has taken it. */
  onWrite?(address: number, byte: number): void;
}

/**
 * The td8 processor, just reset, with 64 KiB of zeroed memory: `load` an image, then `step` or
 * `run`. The registers and the memory may be read and changed between steps.
 */
export class Td8Machine extends Td8Processor {
  readonly memory = new Uint8Array(MEMORY_BYTES);
  readonly #host: Td8Host;

  constructor(host: Td8Host = {}) {
    super();
    this.#host = host;
  }

  /** Copies bytes into memory; by default to 0x4000, where execution starts. */
  load(image: Uint8Array, address = ORIGIN): void {
    if (!Number.isInteger(address) || address < 0 || address + image.length > MEMORY_BYTES) {
      throw new InputError(`${image.length} bytes do not fit in memory at address ${address}`);
    }
    this.memory.set(image, address);
  }

  protected read(address: number): number {
    return (this.#host.onRead?.(address) ?? this.memory[address]) & 0xff;
  }

  protected write(address: number, byte: number): void {
    this.memory[address] = byte;
    this.#host.onWrite?.(address, byte);
  }
}
