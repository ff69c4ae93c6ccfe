import type { MemoryObserver } from '../contract/inspector.ts';
import type { Round } from '../contract/simulator.ts';
import type { QueuedRound } from '../redcode/inspector.ts';
import { formatCell, opcodeNamed } from './code.ts';
import type { Edition } from './edition.ts';
import type { Mars } from './machines/mars.ts';
import type { TaskQueue } from './machines/task-queue.ts';
import { opcodeOf } from './word.ts';

/** A view of a machine whose round has begun. */
export class SteppedRound implements Round, QueuedRound {
  readonly memorySize: number;
  readonly maxCycles: number;
  readonly maxProcesses: number;
  readonly splitsToFront: boolean;
  readonly origins: readonly number[];
  readonly lastWriter: Int8Array;
  readonly #mars: Mars;
  readonly #edition: Edition;

  constructor(mars: Mars, edition: Edition, origins: readonly number[]) {
    this.memorySize = mars.size;
    this.maxCycles = mars.maxCycles;
    this.maxProcesses = mars.maxProcesses;
    this.splitsToFront = mars.splitsToFront;
    this.origins = origins;
    this.lastWriter = mars.lastWriter;
    this.#mars = mars;
    this.#edition = edition;
  }

  get cycle(): number {
    return this.#mars.cycle;
  }

  get finished(): boolean {
    return this.#mars.finished;
  }

  step(): void {
    this.#mars.step();
  }

  turnOrder(): number[] {
    return this.#mars.living.map(({ warrior }) => warrior);
  }

  takeTurn(warrior: number, observer: MemoryObserver): boolean {
    this.#mars.observer = observer;
    return this.#mars.takeTurn(this.queueOf(warrior));
  }

  endCycle(): void {
    this.#mars.cycle++;
  }

  queueOf(warrior: number): TaskQueue {
    return this.#mars.queues[warrior];
  }

  opcodeAt(address: number): string {
    return opcodeNamed(this.#edition, opcodeOf(this.#mars.words[address])) ?? 'instruction';
  }

  clone(): SteppedRound {
    const mars = this.#edition.createMars(this.#mars.settings);
    mars.restore(this.#mars);
    return new SteppedRound(mars, this.#edition, this.origins);
  }

  survivors(): number[] {
    return this.#mars.survivors();
  }

  processes(warrior: number): number[] {
    return this.queueOf(warrior).toArray();
  }

  describe(address: number): { text: string; size: number } {
    const mark = this.#mars.marks[address] ? ' ; protected' : '';
    return { text: formatCell(this.#mars, address, this.#edition) + mark, size: 1 };
  }

  dump(): { core: Record<number, string> } {
    const { words, aFields, bFields, marks, blankWord } = this.#mars;
    const core: Record<number, string> = {};
    words.forEach((word, at) => {
      if (word !== blankWord || aFields[at] || bFields[at] || marks[at])
        core[at] = this.describe(at).text;
    });
    return { core };
  }
}
