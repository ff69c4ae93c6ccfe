/**
 * The fast engine of all three machines: one loop over 4-byte words that keeps the running warrior's
 * registers in locals, and exchanges them with the other's after every pass. A property test holds it
 * equal to their plain classes. Only Mit 2020 has frames, so on the others every error is fatal.
 */
import { type Duel, STACK_LIMIT } from '../../arena/machine.ts';
import { type ArenaSettings, LARGEST_CORE } from '../../arena/settings.ts';
import type { WordFormat } from '../core/word.ts';
import { calculate, divide, exchange, rotate } from './arithmetic.ts';
import { ARGUMENTS, type DuelRules, FETCH, OPERATIONS } from './operations.ts';

type Op = typeof OPERATIONS;

// The compiler folds a module's own constants into the loop, but not imported ones. A duel never
// pauses, so these serve a whole thread.
const words = new Int32Array(LARGEST_CORE);
/** For the tests, which compare what a duel leaves. */
export const RING_WORDS = words;
const halves = new Uint16Array(words.buffer);
const bytes = new Uint8Array(words.buffer);
const operations = new Uint8Array(256);
const numbers = new Int8Array(256);
const POPPED = ARGUMENTS;
const LIMIT = STACK_LIMIT;
const BYTES = FETCH.bytes;
const UNSIGNED_WORDS = FETCH.unsignedWords;
/** Mit 2020's extra instructions, which take a whole word. */
const EXTRAS = Uint8Array.from(
  ['next', 'checkedDivmod', 'udivmod', 'catch', 'throw'] as const,
  (name) => OPERATIONS[name],
);

/** A callee's computation stack starts at its `floor`, directly above its caller's. */
const STACK_ROOM = (LIMIT + 2) * LIMIT;
const stack = new Int32Array(2 * STACK_ROOM);

/** The waiting callers. Each warrior has half of this, and `FRAME_TOPS` says how far it has got. */
const [FLOOR, RETS, RETURN_ADDRESS, CATCHES, FRAME] = [0, 1, 2, 3, 4];
const FRAME_ROOM = FRAME * LIMIT;
const FRAMES = new Int32Array(2 * FRAME_ROOM);
const FRAME_TOPS = new Int32Array(2);

// Mit 2020's Table 1. A program can catch these, so each must be the one that the plain engine throws.
const INVALID_OPCODE = -1;
const OVERFLOW = -2;
const UNDERFLOW = -3;
const UNALIGNED = -7;
const DIVISION_BY_ZERO = -8;
const DIVISION_OVERFLOW = -9;
/** Not a status code: the one to throw is on the stack. */
const THROWN = 1;

export function createDuel(
  { coreSize, cycles }: ArenaSettings,
  word: WordFormat,
  emptyByte: number,
  rules: DuelRules,
): Duel<Uint8Array> | undefined {
  if (word.bytes !== 4) return undefined;
  const hostOrder = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 'little' : 'big';
  const flip = word.endianness === hostOrder ? 0 : 3;
  const place = (code: Uint8Array, position: number): void => {
    for (let at = 0; at < code.length; at++) bytes[(position + at) ^ flip] = code[at];
  };
  return (leader, leaderPosition, follower, followerPosition) => {
    bytes.fill(emptyByte, 0, 4 * coreSize);
    place(leader, leaderPosition);
    place(follower, followerPosition);
    operations.set(rules.operations);
    numbers.set(rules.numbers);
    return fight(rules.fetch, 4 * coreSize - 1, flip, leaderPosition, followerPosition, 2 * cycles);
  };
}

/**
 * Plays the loaded ring, and returns the passes completed. `mask` wraps a byte address. Words are
 * kept in the host's byte order: byte n is at `n ^ flip`, where `flip` is 0 or 3.
 */
function fight(
  fetch: number,
  mask: number,
  flip: number,
  leaderBase: number,
  followerBase: number,
  passes: number,
): number {
  // Tells the compiler that these are integers.
  fetch |= 0;
  mask |= 0;
  flip |= 0;
  passes |= 0;
  let pc = 0;
  let ir = 0;
  let sp = 0;
  let floor = 0;
  let base = leaderBase | 0;
  let otherPc = 0;
  let otherIr = 0;
  let otherSp = STACK_ROOM;
  let otherFloor = STACK_ROOM;
  const bases = leaderBase ^ followerBase;
  FRAME_TOPS[0] = 0;
  FRAME_TOPS[1] = FRAME_ROOM;

  for (let pass = 0; pass < passes; pass++) {
    let byte = ir & 0xff;
    if (fetch === BYTES) {
      byte = bytes[((base + pc) & mask) ^ flip];
      pc = (pc + 1) | 0;
    } else ir = fetch === UNSIGNED_WORDS ? (ir >>> 8) | 0 : ir >> 8;
    let operation = operations[byte];
    if (byte === 0 && ir !== 0 && fetch !== UNSIGNED_WORDS) {
      operation = ir > 0 && ir < EXTRAS.length ? EXTRAS[ir] : (0 satisfies Op['invalid']);
      ir = 0;
    }
    const depth = sp - floor;
    let error = 0;

    if (depth < POPPED[operation]) error = UNDERFLOW;
    else
      switch (operation) {
        case 1 satisfies Op['nop']:
          break;
        case 2 satisfies Op['not']:
          stack[sp - 1] = ~stack[sp - 1];
          break;
        case 3 satisfies Op['negate']:
          stack[sp - 1] = 0 - stack[sp - 1];
          break;
        case 4 satisfies Op['add']:
          sp--;
          stack[sp - 1] = stack[sp - 1] + stack[sp];
          break;
        case 6 satisfies Op['checkedDivmod']:
          if (stack[sp - 2] === -0x80000000 && stack[sp - 1] === -1) error = DIVISION_OVERFLOW;
          else if (!divide(stack, sp, false)) error = DIVISION_BY_ZERO;
          break;
        case 5 satisfies Op['divmod']:
        case 7 satisfies Op['udivmod']:
          if (!divide(stack, sp, operation === (7 satisfies Op['udivmod'])))
            error = DIVISION_BY_ZERO;
          break;
        case 8 satisfies Op['signExtend']: {
          if (stack[--sp] >>> 0 > 2) return pass;
          const unused = 32 - (8 << stack[sp]);
          stack[sp - 1] = (stack[sp - 1] << unused) >> unused;
          break;
        }

        case 9 satisfies Op['pop']:
          sp--;
          break;
        case 10 satisfies Op['popCount']:
          if (stack[--sp] >>> 0 >= depth) return pass;
          sp -= stack[sp];
          break;
        case 11 satisfies Op['dup']:
          if (stack[sp - 1] >>> 0 >= depth - 1) error = UNDERFLOW;
          else stack[sp - 1] = stack[sp - 2 - stack[sp - 1]];
          break;
        case 12 satisfies Op['set']:
        case 13 satisfies Op['swap']:
          if (stack[--sp] >>> 0 >= depth - 2) error = UNDERFLOW;
          else exchange(stack, sp - 1, sp - 2 - stack[sp]);
          if (operation === (12 satisfies Op['set'])) sp--;
          break;
        case 14 satisfies Op['swapNear']:
          if (stack[--sp] >>> 0 >= depth - 1) return pass;
          exchange(stack, sp - 1, sp - 1 - stack[sp]);
          break;
        case 15 satisfies Op['rotate']:
          if (Math.abs(stack[--sp]) >= depth - 1) return pass;
          rotate(stack, sp - 1, stack[sp]);
          break;
        case 16 satisfies Op['depth']:
          stack[sp++] = depth;
          break;
        case 17 satisfies Op['setDepth']: {
          if (stack[--sp] >>> 0 > LIMIT) return pass;
          const newSp = floor + stack[sp];
          while (sp < newSp) stack[sp++] = 0;
          sp = newSp;
          break;
        }

        case 18 satisfies Op['load1']:
        case 19 satisfies Op['load2']:
        case 20 satisfies Op['load4']:
        case 21 satisfies Op['loadSized']: {
          const size =
            operation === (21 satisfies Op['loadSized'])
              ? stack[--sp]
              : operation - (18 satisfies Op['load1']);
          const at = (base + stack[sp - 1]) & mask;
          if (size === 0) stack[sp - 1] = bytes[at ^ flip];
          else if (size === 2 && !(at & 3)) stack[sp - 1] = words[at >> 2];
          else if (size === 1 && !(at & 1)) stack[sp - 1] = halves[(at ^ flip) >> 1];
          else error = UNALIGNED;
          break;
        }
        case 22 satisfies Op['store1']:
        case 23 satisfies Op['store2']:
        case 24 satisfies Op['store4']:
        case 25 satisfies Op['storeSized']: {
          const size =
            operation === (25 satisfies Op['storeSized'])
              ? stack[--sp]
              : operation - (22 satisfies Op['store1']);
          sp -= 2;
          const at = (base + stack[sp + 1]) & mask;
          if (size === 0) bytes[at ^ flip] = stack[sp];
          else if (size === 2 && !(at & 3)) words[at >> 2] = stack[sp];
          else if (size === 1 && !(at & 1)) halves[(at ^ flip) >> 1] = stack[sp];
          else error = UNALIGNED;
          break;
        }

        case 26 satisfies Op['small']:
          stack[sp++] = numbers[byte];
          break;
        case 27 satisfies Op['smallRelative']:
          stack[sp++] = pc + 4 * numbers[byte];
          break;
        case 28 satisfies Op['number']: {
          let value = 0;
          let shift = 0;
          for (; byte < 0x80; shift += 6) {
            if (byte < 0x40 || shift === 30) return pass;
            value |= (byte & 0x3f) << shift;
            byte = bytes[((base + pc) & mask) ^ flip];
            pc = (pc + 1) | 0;
          }
          stack[sp++] = value | (((byte << 25) >> 25) << shift);
          break;
        }
        case 29 satisfies Op['word']:
          stack[sp++] = words[((base + pc) & mask) >> 2];
          pc = (pc + 4) | 0;
          break;
        case 30 satisfies Op['wordRelative']:
          stack[sp++] = pc + words[((base + pc) & mask) >> 2];
          pc = (pc + 4) | 0;
          break;

        case 32 satisfies Op['trap']:
          if (ir !== -1) error = INVALID_OPCODE;
          ir = words[((base + pc) & mask) >> 2];
          pc = (pc + 4) | 0;
          break;
        case 31 satisfies Op['next']:
        case 33 satisfies Op['branch']:
        case 34 satisfies Op['branchz']:
        case 35 satisfies Op['link']:
          if (operation === (33 satisfies Op['branch'])) pc = stack[--sp];
          else if (operation === (34 satisfies Op['branchz'])) {
            sp -= 2;
            if (stack[sp] !== 0) break;
            pc = stack[sp + 1];
          } else if (operation === (35 satisfies Op['link'])) {
            const address = stack[sp - 1];
            stack[sp - 1] = pc;
            pc = address;
          }
          if (fetch === BYTES) break;
          if (fetch === UNSIGNED_WORDS && (ir !== 0 || pc & 3)) return pass;
          ir = words[((base + pc) & mask) >> 2];
          pc = (pc + 4) | 0;
          break;
        case 36 satisfies Op['jump']:
        case 37 satisfies Op['jumpz']:
        case 38 satisfies Op['call']:
        case 39 satisfies Op['catch']: {
          if (ir === 0 && depth <= POPPED[operation]) {
            error = UNDERFLOW;
            break;
          }
          const returnAddress = pc;
          const destination = ir === 0 ? stack[--sp] : (pc + (ir << 2)) | 0;
          ir = 0;
          if (operation === (37 satisfies Op['jumpz']) && stack[--sp] !== 0) break;
          pc = destination;
          if (pc & 3) error = UNALIGNED;
          else if (operation >= (38 satisfies Op['call'])) {
            sp -= 2;
            if (stack[sp] >>> 0 > sp - floor) error = UNDERFLOW;
            else
              error = pushFrame(
                pass & 1,
                floor,
                stack[sp + 1],
                returnAddress,
                operation === (39 satisfies Op['catch']),
              );
            if (error === 0) floor = sp - stack[sp];
          }
          break;
        }
        case 40 satisfies Op['ret']: {
          const frame = FRAME_TOPS[pass & 1] - FRAME;
          if (frame < (pass & 1) * FRAME_ROOM) return pass;
          error = moveResults(frame, floor, sp);
          if (error !== 0) break;
          FRAME_TOPS[pass & 1] = frame;
          sp = floor + FRAMES[frame + RETS] + FRAMES[frame + CATCHES];
          floor = FRAMES[frame + FLOOR];
          pc = FRAMES[frame + RETURN_ADDRESS];
          ir = 0;
          break;
        }
        case 41 satisfies Op['throw']:
          error = THROWN;
          break;
        case 0 satisfies Op['invalid']:
          error = INVALID_OPCODE;
          break;
        default:
          sp--;
          stack[sp - 1] = calculate(operation, stack[sp - 1], stack[sp]);
      }

    if (error !== 0 || sp - floor > LIMIT) {
      const code = error === THROWN ? stack[sp - 1] : error || OVERFLOW;
      // Unwinds to the nearest catcher.
      let frame = FRAME_TOPS[pass & 1];
      do {
        if (frame === (pass & 1) * FRAME_ROOM) return pass;
        frame -= FRAME;
        sp = floor;
        floor = FRAMES[frame + FLOOR];
      } while (FRAMES[frame + CATCHES] === 0);
      FRAME_TOPS[pass & 1] = frame;
      stack[sp++] = code;
      pc = FRAMES[frame + RETURN_ADDRESS];
      ir = 0;
    }

    const heldPc = pc;
    pc = otherPc;
    otherPc = heldPc;
    const heldIr = ir;
    ir = otherIr;
    otherIr = heldIr;
    const heldSp = sp;
    sp = otherSp;
    otherSp = heldSp;
    const heldFloor = floor;
    floor = otherFloor;
    otherFloor = heldFloor;
    base ^= bases;
  }
  return passes;
}

/** Returns an error, or 0. */
function pushFrame(
  warrior: number,
  floor: number,
  rets: number,
  returnAddress: number,
  catches: boolean,
): number {
  const frame = FRAME_TOPS[warrior];
  if (frame === (warrior + 1) * FRAME_ROOM) return OVERFLOW;
  FRAMES[frame + FLOOR] = floor;
  FRAMES[frame + RETS] = rets;
  FRAMES[frame + RETURN_ADDRESS] = returnAddress;
  FRAMES[frame + CATCHES] = catches ? 1 : 0;
  FRAME_TOPS[warrior] = frame + FRAME;
  return 0;
}

/** Puts a callee's results on its caller's stack, with a 0 for a catcher. Returns an error, or 0. */
function moveResults(frame: number, floor: number, sp: number): number {
  const rets = FRAMES[frame + RETS];
  if (rets >>> 0 > sp - floor) return UNDERFLOW;
  if (floor - FRAMES[frame + FLOOR] + rets + FRAMES[frame + CATCHES] > LIMIT) return OVERFLOW;
  for (let result = 0; result < rets; result++) stack[floor + result] = stack[sp - rets + result];
  stack[floor + rets] = 0;
  return 0;
}
