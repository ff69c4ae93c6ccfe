import type { Core, Fighter } from './core.ts';
import { ENTRANT, type Layout } from './layout.ts';

/** One of a duel's two warriors, in the kernel's memory, from where each round loads it. */
export class Entrant {
  readonly #address: number;
  readonly #cellBytes: number;
  readonly #header: Int32Array;
  readonly #slots: Int32Array;
  #fighter: Fighter | undefined;
  #handlers: Uint16Array | undefined;

  constructor(layout: Layout, buffer: ArrayBuffer, warrior: number) {
    this.#address = layout.entrant(warrior);
    this.#cellBytes = layout.cellBytes;
    this.#header = new Int32Array(buffer, this.#address, ENTRANT.cells / 4);
    this.#slots = new Int32Array(buffer, this.#address + ENTRANT.cells, layout.coreBytes / 4);
  }

  enter(fighter: Fighter, core: Core): void {
    if (fighter === this.#fighter && core.handlers === this.#handlers) return;
    this.#fighter = fighter;
    this.#handlers = core.handlers;
    core.unpack(fighter.cells, this.#slots, 0);
    this.#header[ENTRANT.start / 4] = fighter.start * this.#cellBytes;
    this.#header[ENTRANT.end / 4] = this.#address + ENTRANT.cells + 4 * fighter.cells.length;
  }
}
