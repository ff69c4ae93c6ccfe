import { type Cursor, isBefore, type Moment } from './cursor.ts';

const FIRST_INTERVAL = 128;
const MOST_CHECKPOINTS = 64;
/** The size of all the copies together, where a cell counts 1. */
const MOST_SIZE = 8_000_000;
const SIZE_OF_A_PROCESS = 8;

function sizeOf({ inspector }: Cursor): number {
  const processes = inspector.origins.reduce((sum, _, at) => sum + inspector.processCount(at), 0);
  return inspector.round.memorySize + SIZE_OF_A_PROCESS * processes;
}

/** Copies of a round at even intervals. A simulator only goes forwards, so going back starts here. */
export class Checkpoints {
  /** In the order of their cycles. The start is always among them. */
  #kept: { readonly cursor: Cursor; readonly size: number }[] = [];
  #interval = FIRST_INTERVAL;
  #due = 0;

  constructor(start: Cursor) {
    this.offer(start);
  }

  /** Keeps a copy of a cursor between two cycles, if one is due. */
  offer(cursor: Cursor): void {
    if (cursor.cycle < this.#due) return;
    const copy = cursor.clone();
    this.#kept.push({ cursor: copy, size: sizeOf(copy) });
    while (this.#isFull) {
      this.#kept = this.#kept.filter((_, at) => at % 2 === 0);
      this.#interval *= 2;
    }
    this.#due = cursor.cycle + this.#interval;
  }

  get #isFull(): boolean {
    const { length } = this.#kept;
    const size = this.#kept.reduce((sum, each) => sum + each.size, 0);
    return length > MOST_CHECKPOINTS || (length > 1 && size > MOST_SIZE);
  }

  /** A cursor to move to a moment: `current`, unless that is past it or a checkpoint is nearer. */
  startFor(target: Moment, current?: Cursor): Cursor {
    const [start] = this.#kept;
    const { cursor } = this.#kept.findLast((each) => each.cursor.cycle <= target.cycle) ?? start;
    const isNearer = current && !isBefore(target, current) && current.cycle >= cursor.cycle;
    return isNearer ? current : cursor.clone();
  }
}
