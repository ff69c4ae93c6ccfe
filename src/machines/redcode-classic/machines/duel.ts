/**
 * The fast path: a whole round of two warriors in one loop, for all three machines. A property
 * test holds it equal to their plain classes. V8 does not fold imported constants, so the numbers
 * are written out, and the type checker ties each to its name.
 */
import type * as Word from '../word.ts';

/** What the loop must know to play as one of the machines. */
export interface DuelRules {
  readonly year: 1984 | 1986 | 1988;
  /** Per word, the opcode that it runs as: DAT for one that is fatal. */
  readonly actions: Uint8Array;
}

interface Core {
  readonly size: number;
  readonly maxCycles: number;
  readonly maxProcesses: number;
  readonly words: Uint8Array;
  readonly aFields: Uint16Array;
  readonly bFields: Uint16Array;
}

const IMMEDIATE: typeof Word.IMMEDIATE = 0;
const DIRECT: typeof Word.DIRECT = 1;
const DECREMENT: typeof Word.DECREMENT = 3;

/** Brings a number in -size..size-1 into the core. A branch here would often be mispredicted. */
const lift = (value: number, size: number): number => value + ((value >> 31) & size);
const sum = (left: number, right: number, size: number): number => lift(left + right - size, size);

export function duelRules(
  year: DuelRules['year'],
  isFatal: (word: number) => boolean = () => false,
): DuelRules {
  const actions = Uint8Array.from({ length: 256 }, (_, word) => (isFatal(word) ? 0 : word >> 4));
  return { year, actions };
}

/** Addresses and fields have 16 bits, and a warrior has fewer tasks than this too. */
export const MAX_CELLS = 2 ** 16;

// V8 builds the address and the length of a module's constant arrays into the code, which makes
// the loop faster. A duel runs to its end in one call, so all duels can share them.
const words = new Uint8Array(MAX_CELLS);
const aFields = new Uint16Array(MAX_CELLS);
const bFields = new Uint16Array(MAX_CELLS);
const marks = new Uint8Array(MAX_CELLS);
const actions = new Uint8Array(256);
/** Two rings in one: the warrior that moves first has the even slots, and the other the odd. */
const tasks = new Uint16Array(2 * MAX_CELLS);
/** Between chunks: the front and back of the ring whose turn it is, then those of the other. */
const ends = new Int32Array(4);
const FIRST_ENDS = [0, 2, 1, 3];

/** V8 gives a function that seldom returns only its second-best code, which is half as fast. */
const CHUNK_TURNS = 256;

/**
 * Plays on a copy of a freshly loaded core, from two addresses in the order of play. Returns the
 * turn, from 0, on which the last task of a warrior died, or -1 for a tie.
 */
export function playDuel(core: Core, rules: DuelRules, starts: readonly number[]): number {
  words.set(core.words);
  aFields.set(core.aFields);
  bFields.set(core.bFields);
  marks.fill(0, 0, core.size);
  actions.set(rules.actions);
  tasks.set(starts);
  ends.set(FIRST_ENDS);
  const turns = 2 * core.maxCycles;
  for (let played = 0; played < turns; played += CHUNK_TURNS) {
    const chunk = Math.min(CHUNK_TURNS, turns - played);
    const fatalTurn = takeTurns(rules.year, core.size, core.maxProcesses, chunk);
    if (fatalTurn >= 0) return played + fatalTurn;
  }
  return -1;
}

/** Returns the turn on which a warrior died, or -1. */
function takeTurns(edition: number, cells: number, maxProcesses: number, turns: number): number {
  // `| 0` keeps each of these in a register as a plain integer.
  const year = edition | 0;
  const size = cells | 0;
  const mask = ((2 << (32 - Math.clz32(maxProcesses))) - 1) | 0;
  const fullQueue = (2 * maxProcesses) | 0;
  let front = ends[0];
  let back = ends[1];
  let otherFront = ends[2];
  let otherBack = ends[3];

  for (let turn = 0; turn < turns; turn++) {
    const pc = tasks[front];
    front = (front + 2) & mask;
    const word = words[pc];
    const aMode = (word >> 2) & 3;
    const bMode = word & 3;
    let bField = bFields[pc];

    let a = aFields[pc];
    let source = pc;
    // In 1986 the decrement of A's pointer waits until B is read.
    let owed = -1;
    if (aMode !== IMMEDIATE) {
      source = sum(pc, a, size);
      if (aMode !== DIRECT) {
        let offset = bFields[source];
        if (aMode === DECREMENT) {
          offset = lift(offset - 1, size);
          if (year === 1986) owed = source;
          else bFields[source] = offset;
          if (year === 1988) bField = bFields[pc];
        }
        source = sum(source, offset, size);
      }
      a = bFields[source];
    }

    let target = bMode === IMMEDIATE ? pc : sum(pc, bField, size);
    let b = bMode === IMMEDIATE ? bField : bFields[target];
    if (bMode === DECREMENT) {
      const pointer = target;
      const offset = lift(b - 1, size);
      target = sum(pointer, offset, size);
      b = offset === 0 && year !== 1986 ? 0 : bFields[target];
      bFields[pointer] = offset;
      if (year === 1988 && source === pointer && aMode !== IMMEDIATE) a = offset;
    } else if (bMode > DIRECT) {
      target = sum(target, b, size);
      b = bFields[target];
    }
    if (owed >= 0) bFields[owed] = lift(bFields[owed] - 1, size);

    const onFields = aMode === IMMEDIATE || bMode === IMMEDIATE;
    let next = sum(pc, 1, size);
    switch (actions[word]) {
      case 1 satisfies typeof Word.MOV:
        if (onFields) {
          if (year === 1984) words[target] = aFields[target] = 0;
          bFields[target] = a;
        } else if (year === 1988 && marks[target] === 1) marks[target] = 0;
        else {
          words[target] = words[source];
          aFields[target] = aFields[source];
          bFields[target] = a;
        }
        break;
      case 2 satisfies typeof Word.ADD:
        if (year === 1988 && !onFields)
          aFields[target] = sum(aFields[target], aFields[source], size);
        bFields[target] = sum(b, a, size);
        break;
      case 3 satisfies typeof Word.SUB:
        if (year === 1988 && !onFields)
          aFields[target] = lift(aFields[target] - aFields[source], size);
        bFields[target] = lift(b - a, size);
        break;
      case 4 satisfies typeof Word.JMP:
        next = source;
        break;
      case 5 satisfies typeof Word.JMZ:
        if (b === 0) next = source;
        break;
      case 6 satisfies typeof Word.JMN:
        if (b !== 0) next = source;
        break;
      case 7 satisfies typeof Word.DJN:
        bFields[target] = lift(bFields[target] - 1, size);
        if (b !== 1) next = source;
        break;
      case 8 satisfies typeof Word.CMP:
        if (a !== b) break;
        if (
          onFields ||
          year === 1984 ||
          (words[source] === words[target] && aFields[source] === aFields[target])
        ) {
          next = sum(next, 1, size);
        }
        break;
      case 9 satisfies typeof Word.SPL:
        if (((back + 2 - front) & mask) === fullQueue) break;
        if (year === 1988) {
          tasks[back] = next;
          back = (back + 2) & mask;
          next = source;
        } else {
          front = (front - 2) & mask;
          tasks[front] = target;
        }
        break;
      case 10 satisfies typeof Word.SLT:
        if (a < b) next = sum(next, 1, size);
        break;
      case 11 satisfies typeof Word.XCH: {
        const old = words[source];
        const aField = aFields[source];
        words[source] = (old & 0xf0) | ((old & 3) << 2) | ((old >> 2) & 3);
        aFields[source] = bFields[source];
        bFields[source] = aField;
        break;
      }
      case 12 satisfies typeof Word.PCT:
        marks[source] = 1;
        break;
      default:
        if (front === back) return turn;
        next = -1;
    }
    if (next >= 0) {
      tasks[back] = next;
      back = (back + 2) & mask;
    }

    // It is the other warrior's turn.
    const waitingFront = front;
    const waitingBack = back;
    front = otherFront;
    back = otherBack;
    otherFront = waitingFront;
    otherBack = waitingBack;
  }
  ends[0] = front;
  ends[1] = back;
  ends[2] = otherFront;
  ends[3] = otherBack;
  return -1;
}
