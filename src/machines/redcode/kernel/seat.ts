import { type Layout, SEAT } from './layout.ts';

const HEAD = SEAT.head / 4;
const LENGTH = SEAT.length / 4;
const NEXT = SEAT.next / 4;

/** One warrior's queue and p-space in the kernel's memory, as seen from outside. */
export class Seat {
  readonly address: number;
  /** Who sits here in a melee. */
  warrior = 0;
  readonly #layout: Layout;
  readonly #words: Int32Array;
  readonly #queueAddress: number;
  readonly #queue: Uint16Array | Uint32Array;
  readonly #entryShift: number;
  /** Taken before the queue was last moved back. */
  #earlierTurns = 0;

  constructor(layout: Layout, buffer: ArrayBuffer, place: number) {
    const Queue = layout.entryBytes === 2 ? Uint16Array : Uint32Array;
    this.address = layout.seat(place);
    this.#layout = layout;
    this.#words = new Int32Array(buffer, this.address, Object.keys(SEAT).length);
    this.#queueAddress = layout.queue(place);
    this.#queue = new Queue(buffer, this.#queueAddress, layout.queueBytes / layout.entryBytes);
    this.#entryShift = layout.entryBytes === 2 ? 1 : 2;
  }

  get processCount(): number {
    return this.#words[LENGTH] >> this.#entryShift;
  }

  get turnsTaken(): number {
    return this.#earlierTurns + this.#creep;
  }

  /** How many entries the head is from the start of the queue's room. */
  get #creep(): number {
    return (this.#words[HEAD] - this.#queueAddress) >> this.#entryShift;
  }

  /** Seats a warrior with one process. */
  take(warrior: number, entryPoint: number): void {
    this.warrior = warrior;
    this.#queue[0] = entryPoint * this.#layout.cellBytes;
    this.#words[HEAD] = this.#queueAddress;
    this.#words[LENGTH] = 1 << this.#entryShift;
    this.#earlierTurns = 0;
  }

  passTurnsTo(next: Seat): void {
    this.#words[NEXT] = next.address;
  }

  attachPspace(owner: number, lastResult: number): void {
    this.#words[SEAT.pspace / 4] = this.#layout.pspace(owner);
    this.#words[SEAT.lastResult / 4] = lastResult * this.#layout.cellBytes;
  }

  /** Moves the queue back to the start of its room. */
  rewind(): void {
    const creep = this.#creep;
    this.#queue.copyWithin(0, creep, creep + this.processCount);
    this.#earlierTurns += creep;
    this.#words[HEAD] = this.#queueAddress;
  }
}
