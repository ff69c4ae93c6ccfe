import { InputError } from '../../program/diagnostics.ts';
import type { SourceFile } from '../../program/text.ts';
import { changeSettings } from '../contract/settings.ts';
import type { LameImage } from './encoding.ts';
import { EXTERNAL_START_CELL, SIZE_CELL } from './instructions.ts';
import { readObjectFile } from './object-file.ts';
import { Crash, LameProcessor } from './processor.ts';
import { LARGEST_MEMORY } from './syntax.ts';

export const DEFAULT_MEMORY_SIZE = 65_536;
export const MEMORY_SIZES = { min: 1, max: LARGEST_MEMORY };

/** The spec's stacks have no limit. This one keeps a runaway program from filling the host. */
const STACK_LIMIT = 2 ** 22;

export interface LameOptions {
  /** In cells; 65,536 by default. */
  readonly memorySize?: number;
  /** Where the external part of memory starts; by default there is none. */
  readonly externalStart?: number;
  /** Told of each store into the external part, after memory has taken it. */
  readonly onExternalWrite?: (address: number, value: number) => void;
}

/**
 * The lame VM with zeroed memory and registers: `load` an image, then `step` or `run`. A peripheral
 * reads and writes `external`, and calls `interrupt` between steps.
 */
export class LameMachine extends LameProcessor {
  readonly memory: Int32Array;
  /** A view of the part of memory that peripherals may use. */
  readonly external: Int32Array;
  readonly #onExternalWrite: LameOptions['onExternalWrite'];

  constructor(options: LameOptions = {}) {
    const { memorySize = DEFAULT_MEMORY_SIZE, externalStart = memorySize } = options;
    const sizes = { memorySize, externalStart };
    const rules = { memorySize: MEMORY_SIZES, externalStart: { min: 0, max: memorySize } };
    super({ ...changeSettings(sizes, sizes, rules), stackLimit: STACK_LIMIT });
    this.memory = new Int32Array(memorySize);
    this.external = this.memory.subarray(externalStart);
    this.#onExternalWrite = options.onExternalWrite;
  }

  /** Copies words to their load address. The PC stays: from 0, empty cells are NOPs up to them. */
  load({ origin, words }: LameImage): void {
    if (!Number.isInteger(origin) || origin < 0 || origin + words.length > this.memory.length) {
      throw new InputError(
        `${words.length} words at address ${origin} do not fit in ${this.memory.length} cells`,
      );
    }
    this.memory.set(words, origin);
  }

  /** Throws a SourceError for a malformed file. */
  loadObjectFile(file: SourceFile): void {
    this.load(readObjectFile(file));
  }

  #checked(address: number): number {
    if (address >= 0 && address < this.memory.length) return address;
    throw new Crash(`address ${address} is out of range`);
  }

  protected readCell(address: number): number {
    return this.memory[this.#checked(address)];
  }

  protected writeCell(address: number, value: number): void {
    if (address === SIZE_CELL || address === EXTERNAL_START_CELL) {
      throw new Crash(`cell ${address} is read-only`);
    }
    this.memory[this.#checked(address)] = value;
    const isExternal = address >= this.memory.length - this.external.length;
    if (isExternal) this.#onExternalWrite?.(address, value);
  }
}
