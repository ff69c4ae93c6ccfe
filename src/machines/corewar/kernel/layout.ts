/** Where the kernel keeps everything. A record is known by its address, and 0 ends a list. */

import * as operations from '../operations.ts';
import { MAX_PLAYERS, type Rules } from '../rules.ts';
import type { Layout } from './language.ts';

/** Any number of processes in the same state, which act as one. */
const CROWD = [
  'next', // in its queue, or among the free records
  // The state, with what a fetch needs first.
  'pc',
  'opcode', // of the pending instruction, or 0
  'due', // the cycle in which that acts
  'carry',
  'lastLive',
  'owner',
  ...Array.from({ length: operations.REGISTER_COUNT }, (_, index) => `r${index + 1}`),
  ...['coding', 'size', 'fault', 'a', 'b', 'c'], // the instruction, once decoded
  'headcount',
  'lastCohort', // its cohorts form a ring, and this one has the latest turn
  'note', // scratch space
  'target', // where a planned store writes
];

/** Members of a crowd whose turns come one straight after another. */
const COHORT = [
  'nextInRing',
  'turn', // of the first member; only the order of these numbers matters
  'members',
  'later', // its link in a list that is to be sorted by turn
  'subject', // what it is on that list for
];

/** A byte that a store changed in its turn. It shares `next` with a crowd, `turn` with a cohort. */
const CHANGE = ['next', 'turn', 'address', 'other'];

const GLOBALS = [
  ...['cycle', 'work', 'lives', 'lastAlive', 'lastAliveCycle', 'lastAliveTurn'],
  ...['maxProcesses', 'hearsLives', 'hearsAff'], // set by the host
  ...['heapTop', 'heapEnd', 'freeCrowds', 'freeChanges', 'crowdCount', 'born'],
  ...['fetchers', 'dueReaders', 'dueFetchers'], // queues of crowds
  ...['births', 'announcements', 'witnesses'], // lists of cohorts
  ...['changes', 'sawChange', 'seesEverything', 'mergeWait', 'mergeAt'],
] as const;

export type Global = (typeof GLOBALS)[number];

/** Roughly what each step costs, in units of 2.5 ns. */
const WORK = { CYCLE: 5, FETCH: 2, EXECUTE: 7, PLAN: 10, WRITE: 9, LOOK: 2, TURN: 50, MERGE: 20 };

/** A power of two above the cost of the slowest instruction. */
const CYCLES_AHEAD = 1024;
const MAX_BUCKET_BITS = 16;
/** A record at this address stands at the head of a list that is being merged. */
const SPARE_RECORD = 64;
const GLOBALS_AT = 128;

const offsets = (names: readonly string[], first = 0): Record<string, number> =>
  Object.fromEntries(names.map((name, index) => [name, first + 4 * index]));

export interface KernelLayout extends Layout {
  /** Everything below this is zero when a battle starts. */
  readonly clearedEnd: number;
  readonly heapAt: number;
}

export function layoutFor(rules: Rules): KernelLayout {
  const { memorySize } = rules;
  let end = GLOBALS_AT + 4 * GLOBALS.length;
  const array = (length: number, width: 1 | 4 = 4): { at: number; width: 1 | 4 } => {
    const at = end;
    end += 4 * Math.ceil((length * width) / 4);
    return { at, width };
  };
  const cleared = {
    bytes: array(memorySize, 1),
    // The last cycle in which each byte changed, was written, or was in a witness's sight.
    changedIn: array(memorySize),
    writtenIn: array(memorySize),
    watchedIn: array(memorySize),
    // The same for a change that an instruction starting in these 16 bytes could contain.
    nearChangeIn: array(memorySize >> 4),
    // For each coming cycle, the queue of its stores and that of its other instructions.
    queues: array(2 * CYCLES_AHEAD),
    playerNumbered: array(MAX_PLAYERS + 1), // plus one, so that 0 is nobody
    codeSize: array(MAX_PLAYERS),
    lastNamed: array(MAX_PLAYERS),
    lastSpared: array(MAX_PLAYERS),
  };
  const clearedEnd = end;
  const arrays = {
    ...cleared,
    writtenInTurn: array(memorySize),
    cycles: array(rules.operations.length + 1),
    // By opcode and coding byte: the bytes of each of three operands, and whether they are legal.
    shapes: array((rules.operations.length + 1) * 256 * 4, 1),
    buckets: array(1 << MAX_BUCKET_BITS),
  };
  const crowd = offsets(CROWD);
  const constants = {
    ...Object.fromEntries(
      [...Object.entries(operations), ...Object.entries(rules)].filter(([, value]) =>
        ['number', 'boolean'].includes(typeof value),
      ),
    ),
    ...Object.fromEntries(Object.entries(WORK).map(([step, cost]) => [`${step}_WORK`, cost])),
    CROWD_BYTES: 4 * CROWD.length,
    COHORT_BYTES: 4 * COHORT.length,
    CHANGE_BYTES: 4 * CHANGE.length,
    STATE_AT: crowd.pc,
    INSTRUCTION_AT: crowd.coding,
    INSTRUCTION_END: crowd.headcount,
    SIZE_IS_POWER_OF_TWO: (memorySize & (memorySize - 1)) === 0,
    BAD_CODING: 1,
    BAD_REGISTER: 2,
    CRASHED: -1,
    CYCLES_AHEAD,
    MAX_BUCKET_BITS,
    MAX_PLAYERS,
    SPARE_RECORD,
  };
  return {
    constants,
    fields: { ...crowd, ...offsets(COHORT), ...offsets(CHANGE), r0: crowd.r1 - 4, word: 0 },
    globals: offsets(GLOBALS, GLOBALS_AT),
    arrays,
    imports: { growHeap: 0, tooManyProcesses: 0, hear: 3 },
    clearedEnd,
    heapAt: end,
  };
}
