/** The fast engine. Tests hold it equal to the plain one in processor.ts. */
import { type Duel, STACK_LIMIT } from '../arena/machine.ts';
import type { ArenaSettings } from '../arena/settings.ts';
import type { LameImage } from './encoding.ts';
import { decodeWord, INVALID_WORD, type Location, OPERATIONS } from './instructions.ts';

// A warrior's state: X, Y, a sink for what is moved to Q1 or Q2, and then the two stacks.
const SINK = 2;
const DEPTH = 3;
const JUMP_DEPTH = 4;
const STACK = 8;
const JUMP_STACK = STACK + STACK_LIMIT;
const STATE_SIZE = 1024;
/** One array holds both warriors' states and then the ring, so any operand is an index into it. */
const RING = 2 * STATE_SIZE;

/** In the order that makes the tests of an operand cheap: first those that are part of the state. */
const PLACES: readonly Location[] = ['X', 'Y', 'Q1', 'A', 'S', '[X]', '[Y]', '[A]'];
const ARGUMENT = 3;
const TOP = 4;
const AT_X = 5;
const AT_ARGUMENT = 7;

/** Per word: bits 0-2 the read place, 3-5 the write place, 6-7 the size, 8-12 the operation. */
function decodingTable(): Uint16Array {
  const table = new Uint16Array(OPERATIONS[OPERATIONS.length - 1].code + 100);
  const placeOf = (location: Location = 'X'): number =>
    location === 'Q2' ? SINK : PLACES.indexOf(location);
  OPERATIONS.forEach(({ code }, operation) => {
    for (let word = code; word < code + 100; word++) {
      const decoded = decodeWord(word);
      if (!decoded) continue;
      const { read, write, size } = decoded;
      table[word] = placeOf(read) | (placeOf(write) << 3) | (size << 6) | (operation << 8);
    }
  });
  return table;
}

export function createDuel({ coreSize, cycles }: ArenaSettings): Duel<LameImage> {
  const cells = new Int32Array(RING + coreSize);
  const table = decodingTable();
  return (leader, leaderPosition, follower, followerPosition) => {
    cells
      .fill(0, 0, STACK)
      .fill(0, STATE_SIZE, STATE_SIZE + STACK)
      .fill(INVALID_WORD, RING);
    cells.set(leader.words, RING + leaderPosition);
    cells.set(follower.words, RING + followerPosition);
    return fight(
      cells,
      table,
      leaderPosition,
      leaderPosition - leader.origin,
      followerPosition,
      followerPosition - follower.origin,
      2 * cycles,
    );
  };
}

/**
 * A "turn" is what makes a warrior's address the ring's. The cases are indices into OPERATIONS, as
 * literals: only those compile to a jump table.
 */
function fight(
  cells: Int32Array,
  table: Uint16Array,
  leaderPosition: number,
  leaderTurn: number,
  followerPosition: number,
  followerTurn: number,
  passes: number,
): number {
  const mask = cells.length - RING - 1;
  const bothTurns = leaderTurn ^ followerTurn;
  let turn = leaderTurn | 0;
  let pc = leaderPosition | 0;
  let otherPc = followerPosition | 0;
  let own = 0;
  for (let pass = 0; pass < passes; pass++) {
    const word = cells[RING + pc];
    const decoded = word >= 0 && word < table.length ? table[word] : 0;
    if (decoded === 0) return pass;
    const argument = cells[RING + ((pc + 1) & mask)];
    let next = pc + ((decoded >> 6) & 3);

    const read = decoded & 7;
    let second = argument;
    if (read < ARGUMENT) second = cells[own + read];
    else if (read === TOP) {
      if (cells[own + DEPTH] === 0) return pass;
      second = cells[own + STACK + --cells[own + DEPTH]];
    } else if (read > TOP) {
      const address = read === AT_ARGUMENT ? argument : cells[own + read - AT_X];
      second = isSizeCell(address) ? mask + 1 : cells[RING + ((address + turn) & mask)];
    }

    const write = (decoded >> 3) & 7;
    let place = own + write;
    let writeAddress = 0;
    if (write > TOP) {
      writeAddress = write === AT_ARGUMENT ? argument : cells[own + write - AT_X];
      place = RING + ((writeAddress + turn) & mask);
    }

    const operation = decoded >> 8;
    let result = second;
    let pushes = true;
    if (operation === 0) {
      // MOV
      pushes = write === TOP;
      if (!pushes) cells[place] = second;
    } else {
      let first = argument;
      if (write === TOP) {
        if (cells[own + DEPTH] === 0) return pass;
        first = cells[own + STACK + --cells[own + DEPTH]];
      } else if (write !== ARGUMENT) first = isSizeCell(writeAddress) ? mask + 1 : cells[place];

      pushes = operation > 2 && (operation < 17 || operation === 24);
      switch (operation) {
        case 1: // INC
          cells[place] = (first + 1) | 0;
          break;
        case 2: // DEC
          cells[place] = (first - 1) | 0;
          break;
        case 3: // ADD
          result = (first + second) | 0;
          break;
        case 4: // SUB
          result = (first - second) | 0;
          break;
        case 5: // MUL
          result = Math.imul(first, second);
          break;
        case 6: // DIV
          if (second === 0) return pass;
          result = Math.floor(first / second) | 0;
          break;
        case 7: // MOD
          if (second === 0) return pass;
          result = (first % second) | 0;
          if (result !== 0 && (result ^ second) < 0) result = (result + second) | 0;
          break;
        case 8: // EQL
          result = first === second ? 1 : 0;
          break;
        case 9: // LES
          result = first < second ? 1 : 0;
          break;
        case 10: // GRT
          result = first > second ? 1 : 0;
          break;
        case 11: // BRL
          result = second << 1;
          break;
        case 12: // BRR
          result = second >> 1;
          break;
        case 13: // AND
          result = first & second;
          break;
        case 14: // ORR
          result = first | second;
          break;
        case 15: // XOR
          result = first ^ second;
          break;
        case 16: // NOT
          result = ~second;
          break;
        case 17: // JMP
          next = (second + turn) | 0;
          break;
        case 18: // JEQ
          if (first !== second) next += sizeOfWord(table, cells[RING + (next & mask)]);
          break;
        case 19: // JLE
          if (first >= second) next += sizeOfWord(table, cells[RING + (next & mask)]);
          break;
        case 20: // JGR
          if (first <= second) next += sizeOfWord(table, cells[RING + (next & mask)]);
          break;
        case 21: // JSR
          if (cells[own + JUMP_DEPTH] === STACK_LIMIT) return pass;
          cells[own + JUMP_STACK + cells[own + JUMP_DEPTH]++] = next;
          next = (second + turn) | 0;
          break;
        case 22: // RET
          if (cells[own + JUMP_DEPTH] === 0) return pass;
          next = cells[own + JUMP_STACK + --cells[own + JUMP_DEPTH]];
          break;
        case 24: // SEM
          result = cells[own + DEPTH] === 0 ? 1 : 0;
          break;
        default: // HLT
          return pass;
      }
    }
    if (pushes) {
      if (cells[own + DEPTH] === STACK_LIMIT) return pass;
      cells[own + STACK + cells[own + DEPTH]++] = result;
    }
    pc = otherPc;
    otherPc = next & mask;
    turn ^= bothTurns;
    own ^= STATE_SIZE;
  }
  return passes;
}

/** Cells -1 and -2 both read as the size of the ring, which has no external part. */
function isSizeCell(address: number): boolean {
  return (address | 1) === -1;
}

function sizeOfWord(table: Uint16Array, word: number): number {
  return word >= 0 && word < table.length ? (table[word] >> 6) & 3 || 1 : 1;
}
