/** One warrior's tasks in the order of their turns: a ring whose size is a power of two. */
export class TaskQueue {
  readonly warrior: number;
  private readonly limit: number;
  private readonly addresses: Uint16Array;
  private readonly mask: number;
  private front = 0;
  private back = 0;

  constructor(warrior: number, limit: number) {
    this.warrior = warrior;
    this.limit = limit;
    // One slot stays free, so that a full ring differs from an empty one.
    this.addresses = new Uint16Array(2 ** (32 - Math.clz32(limit)));
    this.mask = this.addresses.length - 1;
  }

  get size(): number {
    return (this.back - this.front) & this.mask;
  }

  get hasRoom(): boolean {
    return this.size < this.limit;
  }

  restart(address: number): void {
    this.front = this.back = 0;
    this.pushBack(address);
  }

  popFront(): number {
    const address = this.addresses[this.front];
    this.front = (this.front + 1) & this.mask;
    return address;
  }

  pushBack(address: number): void {
    this.addresses[this.back] = address;
    this.back = (this.back + 1) & this.mask;
  }

  pushFront(address: number): void {
    this.front = (this.front - 1) & this.mask;
    this.addresses[this.front] = address;
  }

  clone(): TaskQueue {
    const copy = new TaskQueue(this.warrior, this.limit);
    for (const address of this.toArray()) copy.pushBack(address);
    return copy;
  }

  at(place: number): number {
    return this.addresses[(this.front + place) & this.mask];
  }

  toArray(): number[] {
    return Array.from({ length: this.size }, (_, place) => this.at(place));
  }
}
