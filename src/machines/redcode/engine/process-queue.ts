/** A warrior's processes, first in and first out. A full queue drops a new one. */
export class ProcessQueue {
  readonly #ring: Int32Array;
  #head = 0;
  #size = 0;

  constructor(capacity: number) {
    this.#ring = new Int32Array(capacity);
  }

  get size(): number {
    return this.#size;
  }

  /** The address that runs next. */
  get next(): number {
    return this.#ring[this.#head];
  }

  push(address: number): void {
    if (this.#size === this.#ring.length) return;
    this.#ring[this.#indexOf(this.#size++)] = address;
  }

  /** Puts one before all the others. There must be room. */
  unshift(address: number): void {
    this.#head = this.#indexOf(this.#ring.length - 1);
    this.#ring[this.#head] = address;
    this.#size++;
  }

  at(place: number): number {
    return this.#ring[this.#indexOf(place)];
  }

  /** Takes on the processes of another queue of the same capacity. */
  restore(from: ProcessQueue): void {
    this.#ring.set(from.#ring);
    this.#head = from.#head;
    this.#size = from.#size;
  }

  shift(): number {
    const address = this.#ring[this.#head];
    this.#head = this.#indexOf(1);
    this.#size--;
    return address;
  }

  toArray(): number[] {
    return Array.from({ length: this.#size }, (_, place) => this.at(place));
  }

  #indexOf(place: number): number {
    const index = this.#head + place;
    return index < this.#ring.length ? index : index - this.#ring.length;
  }
}
