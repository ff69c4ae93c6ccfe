/** What a machine offers to the debugger. */
import type { MatchOptions, Round } from './simulator.ts';

/** A process, and the address of its next instruction. */
export interface Turn {
  readonly warrior: number;
  /** No other process of its warrior has this number, in the whole round. */
  readonly process: number;
  readonly address: number;
}

export interface Death extends Turn {
  /** It completes "It died because", in the machine's own terms. */
  readonly cause: string;
  /** 'opcode': no operands would have saved it. 'timeout': it did not report in time. */
  readonly kind: 'opcode' | 'instruction' | 'timeout';
}

export interface MemoryObserver {
  read(address: number): void;
  /** `keepsOpcode`: the cell is known to hold the same kind of instruction as before. */
  write(address: number, keepsOpcode?: boolean): void;
}

/** Reads, writes, births and lives are those of the process that `execute` named last. */
export interface Observer extends MemoryObserver {
  /** A process takes a cell as code. Where an instruction has several, each is told. */
  execute(turn: Turn, address: number): void;
  birth(child: number): void;
  /** Where warriors must report that they live: this one was named. */
  live(warrior: number): void;
  death(death: Death): void;
}

/** Values by their names, in the order in which to show them. */
export type Facts = Readonly<Record<string, number | string>>;

/** A round that is played an instruction at a time. */
export interface Inspector {
  /** Its `step` is faster than `turns`, but after it only the round itself may be used. */
  readonly round: Round;
  /** Where each warrior was loaded. */
  readonly origins: readonly number[];
  /** Memory, where an address holds one byte. */
  readonly bytes?: Uint8Array;
  /** Where the machine's users know memory as rows of this many bytes in hex. */
  readonly bytesPerRow?: number;

  /**
   * Plays one cycle, and pauses before each instruction. The first pause comes before anything
   * has changed; if the cycle does not open with an instruction, it yields undefined.
   */
  turns(observer: Observer): Iterator<Turn | undefined>;
  processCount(warrior: number): number;
  /** A warrior's processes, in the order of their turns. */
  queue(warrior: number): Iterable<Turn>;
  /** The instruction at an address as a listing shows it, and how many addresses it covers. */
  list(address: number): ReturnType<Round['describe']>;
  roundFacts?(): Facts;
  warriorFacts?(warrior: number): Facts;
  /** The registers of a living process. */
  processFacts?(process: Turn): Facts;
  /** A round that goes on from here by itself. Only between cycles, or at a cycle's first pause. */
  clone(): Inspector;
}

/** The rounds of a match from index `first` on, where no round depends on an earlier one. */
export function* independentRounds(
  { rounds }: MatchOptions,
  first: number,
  inspect: (index: number) => Inspector,
): Generator<Inspector> {
  for (let index = first; index < rounds; index++) yield inspect(index);
}
