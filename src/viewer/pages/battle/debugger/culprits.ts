import type { Death, Turn } from '../../../../machines/contract/inspector.ts';
import type { Cursor, Listener, Moment } from './cursor.ts';

export interface Write {
  /** The pause before it. */
  readonly moment: Moment;
  readonly by: Turn;
  readonly address: number;
}

/** A write, and the instruction that it damaged. */
export interface Culprit {
  readonly write: Write;
  readonly instruction: number;
}

/** Of the writes of other warriors, those that a process or its ancestors ran as code. */
interface Trail {
  readonly firstSinceLive?: Culprit;
  readonly latest?: Culprit;
  /** The latest in another instruction than `latest`. */
  readonly earlier?: Culprit;
}

/** Follows a round from its start, to name the write that killed each process. */
export class Culprits implements Listener {
  readonly #cursor: Cursor;
  readonly #onDeath: (death: Death, culprit: Culprit | undefined) => void;
  /** Per address, the last write, and the last that may have changed its opcode. */
  readonly #writes: (Write | undefined)[];
  readonly #opcodeWrites: (Write | undefined)[];
  /** Per warrior, by process. */
  readonly #trails: Map<number, Trail>[];

  constructor(cursor: Cursor, onDeath: (death: Death, culprit: Culprit | undefined) => void) {
    const { round, origins } = cursor.inspector;
    this.#cursor = cursor;
    this.#onDeath = onDeath;
    this.#writes = new Array(round.memorySize);
    this.#opcodeWrites = new Array(round.memorySize);
    this.#trails = origins.map(() => new Map());
  }

  write(by: Turn, address: number, keepsOpcode: boolean): void {
    const write = { moment: this.#cursor.moment, by, address };
    this.#writes[address] = write;
    if (!keepsOpcode) this.#opcodeWrites[address] = write;
  }

  execute({ warrior, process, address: instruction }: Turn, address: number): void {
    const foreign = (write: Write | undefined): Culprit | undefined =>
      write && write.by.warrior !== warrior ? { write, instruction } : undefined;
    const change = foreign(this.#opcodeWrites[address]);
    const latest = foreign(this.#writes[address]) ?? change;
    if (!latest) return;
    const trail = this.#trails[warrior].get(process) ?? {};
    this.#trails[warrior].set(process, {
      firstSinceLive: trail.firstSinceLive ?? change,
      latest,
      earlier: trail.latest?.instruction === instruction ? trail.earlier : trail.latest,
    });
  }

  birth({ warrior, process }: Turn, child: number): void {
    const trail = this.#trails[warrior].get(process);
    if (trail) this.#trails[warrior].set(child, trail);
  }

  live({ warrior, process }: Turn, named: number): void {
    if (named === warrior) this.#trails[warrior].delete(process);
  }

  death(death: Death): void {
    const trails = this.#trails[death.warrior];
    this.#onDeath(death, this.#blame(death, trails.get(death.process) ?? {}));
    trails.delete(death.process);
  }

  /** What made the last instruction fatal; if it always was, what led the process there. */
  #blame({ kind, address }: Death, trail: Trail): Culprit | undefined {
    if (kind === 'timeout') return trail.firstSinceLive;
    const write = (kind === 'opcode' ? this.#opcodeWrites : this.#writes)[address];
    if (write) return { write, instruction: address };
    const madeNoDifference = kind === 'opcode' && trail.latest?.instruction === address;
    return madeNoDifference ? trail.earlier : trail.latest;
  }
}
