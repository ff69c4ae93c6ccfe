import type { Death, Inspector, Observer, Turn } from '../../../../machines/contract/inspector.ts';

/** A pause in a round: after so many cycles, and so many pauses of the next. */
export interface Moment {
  readonly cycle: number;
  readonly turn: number;
}

export const START: Moment = { cycle: 0, turn: 0 };
export const END: Moment = { cycle: Number.MAX_SAFE_INTEGER, turn: 0 };

export function isBefore(one: Moment, other: Moment): boolean {
  return one.cycle < other.cycle || (one.cycle === other.cycle && one.turn < other.turn);
}

/** Work that yields whenever it may be put aside, so that the page keeps answering. */
export type Job<Result = void> = Generator<void, Result, void>;

/** Hears what happens between two pauses. `running` is the process that does it. */
export interface Listener {
  execute?(running: Turn, address: number): void;
  write?(running: Turn, address: number, keepsOpcode: boolean): void;
  birth?(running: Turn, child: number): void;
  live?(running: Turn, named: number): void;
  death?(death: Death): void;
}

export const NOBODY = -1;

/** A round that stands at one moment, and goes only forwards. */
export class Cursor implements Moment {
  readonly inspector: Inspector;
  /** Per address, the warrior that last read it, and that last ran it, since it was written. */
  readonly lastReader: Int8Array;
  readonly lastRunner: Int8Array;
  cycle: number;
  turn = 0;
  /** The instruction that is about to act, if there is one. */
  next: Turn | undefined;
  readonly #observer: Observer;
  #turns: Iterator<Turn | undefined> | undefined;
  #listener: Listener | undefined;

  /** The round must be between two cycles. */
  constructor(inspector: Inspector) {
    const { memorySize, cycle } = inspector.round;
    this.inspector = inspector;
    this.lastReader = new Int8Array(memorySize).fill(NOBODY);
    this.lastRunner = new Int8Array(memorySize).fill(NOBODY);
    this.cycle = cycle;
    this.#observer = this.#createObserver();
    this.#openCycle();
  }

  get moment(): Moment {
    return { cycle: this.cycle, turn: this.turn };
  }

  get finished(): boolean {
    return this.#turns === undefined;
  }

  /** Goes on to the next pause. */
  advance(listener?: Listener): void {
    if (!this.#turns) return;
    this.#listener = listener;
    const pause = this.#turns.next();
    if (pause.done) {
      this.cycle++;
      this.#openCycle();
    } else {
      this.turn++;
      this.next = pause.value;
    }
  }

  /** Only between two cycles. */
  clone(): Cursor {
    const copy = new Cursor(this.inspector.clone());
    copy.lastReader.set(this.lastReader);
    copy.lastRunner.set(this.lastRunner);
    return copy;
  }

  #openCycle(): void {
    const { inspector } = this;
    this.turn = 0;
    this.#turns = inspector.round.finished ? undefined : inspector.turns(this.#observer);
    this.next = this.#turns?.next().value;
  }

  #createObserver(): Observer {
    let running: Turn;
    return {
      execute: (turn, address) => {
        running = turn;
        this.lastRunner[address] = turn.warrior;
        this.#listener?.execute?.(turn, address);
      },
      read: (address) => {
        this.lastReader[address] = running.warrior;
      },
      write: (address, keepsOpcode = false) => {
        this.lastReader[address] = NOBODY;
        this.lastRunner[address] = NOBODY;
        this.#listener?.write?.(running, address, keepsOpcode);
      },
      birth: (child) => this.#listener?.birth?.(running, child),
      live: (named) => this.#listener?.live?.(running, named),
      death: (death) => this.#listener?.death?.(death),
    };
  }
}
