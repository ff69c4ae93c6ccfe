import type { Field } from '../engine/fields.ts';
import { WORD_COUNT } from '../engine/words.ts';
import { MAX_WARRIORS, type RedcodeRules } from '../rules.ts';

/** A queue never wraps. It creeps forward for this many cycles at most, and is then moved back. */
export const QUEUE_ROOM = 16_384;

/** Cells past the end of the core, where pc + 1 and pc + 2 may land without being wrapped. */
export const SENTINEL_CELLS = 2;

/** The handler of sentinels and of rare words. Those of single behaviours are numbered from 1. */
export const GENERIC_HANDLER = 0;

/** Per word, its handler before any is compiled. */
export const ALL_GENERIC: Uint16Array = new Uint16Array(WORD_COUNT).fill(GENERIC_HANDLER);

/** A seat is a warrior's place in the order of turns. These are the offsets of its 32-bit words. */
export const SEAT = {
  /** Where the queue's next process is. */
  head: 0,
  /** The bytes that its processes take. */
  length: 4,
  /** The seat of the next living warrior. */
  next: 8,
  /** Where the warrior's p-space is. */
  pspace: 12,
  /** P-space's cell 0, which is never shared. */
  lastResult: 16,
} as const;
const SEAT_BYTES = 32;

/** An entrant is a duel's warrior, ready to be loaded. These are offsets in its record. */
export const ENTRANT = { start: 0, end: 4, cells: 8 } as const;

const CELL_PIECES = [
  { width: 8, offset: 0 },
  { width: 4, offset: 8 },
] as const;

/**
 * Where everything is in the kernel's memory, in bytes. The core comes first, and every Redcode
 * number is stored multiplied by `cellBytes`, so a number is an address with no more arithmetic.
 * A cell is its A number, its B number, and 16 bits each for its word and its handler.
 */
export class Layout {
  readonly rules: RedcodeRules;
  readonly numberBytes: 2 | 4;
  readonly cellBytes: number;
  readonly coreBytes: number;
  readonly fieldOffsets: Readonly<Record<Field, number>>;
  readonly wordOffset: number;
  readonly handlerOffset: number;
  /** A cell in as few loads as it takes. */
  readonly cellPieces: readonly { readonly width: 4 | 8; readonly offset: number }[];
  /** Of one process in a queue. */
  readonly entryBytes: 2 | 4;
  readonly queueBytes: number;
  /** Holds the seat whose turn it is. */
  readonly turn: number;
  /** These hold the heads at which a chunk of a duel starts and stops. */
  readonly firstHead: number;
  readonly lastHead: number;
  /** Holds the address at which a cell that can kill was last found. */
  readonly lastKiller: number;
  /** Per word, how often the generic handler ran it. */
  readonly counts: number;
  readonly totalBytes: number;
  readonly #seats: number;
  readonly #pspaces: number;
  readonly #queues: number;
  readonly #entrants: number;

  constructor(rules: RedcodeRules) {
    const { coreSize, maxProcesses, pspaceSize } = rules;
    this.rules = rules;
    this.numberBytes = coreSize * 8 <= 2 ** 16 ? 2 : 4;
    this.cellBytes = 2 * this.numberBytes + 4;
    this.coreBytes = coreSize * this.cellBytes;
    this.fieldOffsets = { a: 0, b: this.numberBytes };
    this.wordOffset = 2 * this.numberBytes;
    this.handlerOffset = this.wordOffset + 2;
    this.cellPieces = CELL_PIECES.filter(({ offset }) => offset < this.cellBytes);

    const paddedCoreBytes = this.coreBytes + SENTINEL_CELLS * this.cellBytes;
    this.entryBytes = paddedCoreBytes <= 2 ** 16 ? 2 : 4;
    this.queueBytes = aligned((maxProcesses + QUEUE_ROOM + 1) * this.entryBytes);

    this.turn = aligned(paddedCoreBytes);
    this.firstHead = this.turn + 4;
    this.lastHead = this.turn + 8;
    this.lastKiller = this.turn + 12;
    this.#seats = this.turn + SEAT_BYTES;
    this.#queues = aligned(this.#seats + MAX_WARRIORS * SEAT_BYTES);
    this.#pspaces = this.#queues + MAX_WARRIORS * this.queueBytes;
    this.counts = this.#pspaces + MAX_WARRIORS * pspaceSize * 4;
    this.#entrants = aligned(this.counts + WORD_COUNT * 4);
    this.totalBytes = this.entrant(2);
  }

  seat(place: number): number {
    return this.#seats + place * SEAT_BYTES;
  }

  queue(place: number): number {
    return this.#queues + place * this.queueBytes;
  }

  entrant(warrior: number): number {
    return this.#entrants + warrior * aligned(ENTRANT.cells + this.coreBytes);
  }

  pspace(warrior: number): number {
    return this.#pspaces + warrior * this.rules.pspaceSize * 4;
  }
}

function aligned(bytes: number): number {
  const cacheLine = 64;
  return Math.ceil(bytes / cacheLine) * cacheLine;
}
