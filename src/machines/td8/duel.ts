/** The fast engine. Tests hold it equal to the plain one in processor.ts. */
import type { Duel } from '../arena/machine.ts';
import type { ArenaSettings } from '../arena/settings.ts';
import { INVALID_BYTE, OPERATION_OF_BYTE, OPERATIONS, ORIGIN } from './instructions.ts';

/** A warrior's state: four registers, then the last result of the ALU, which stands for Z. */
const LAST_RESULT = 4;
const STATE_SIZE = 8;

export function createDuel({ coreSize, cycles }: ArenaSettings): Duel<Uint8Array> {
  const ring = new Uint8Array(coreSize);
  const state = new Uint8Array(2 * STATE_SIZE);
  const operationOf = Int8Array.from(OPERATION_OF_BYTE, (each) =>
    each ? OPERATIONS.indexOf(each) : -1,
  );
  return (leader, leaderPosition, follower, followerPosition) => {
    ring.fill(INVALID_BYTE);
    ring.set(leader, leaderPosition);
    ring.set(follower, followerPosition);
    state.fill(0);
    state[LAST_RESULT] = state[STATE_SIZE + LAST_RESULT] = 1;
    return fight(ring, state, operationOf, leaderPosition, followerPosition, 2 * cycles);
  };
}

/** The cases are indices into OPERATIONS, as literals: only those compile to a jump table. */
function fight(
  ring: Uint8Array,
  state: Uint8Array,
  operationOf: Int8Array,
  leaderPosition: number,
  followerPosition: number,
  passes: number,
): number {
  const mask = ring.length - 1;
  let pc = leaderPosition | 0;
  let otherPc = followerPosition | 0;
  // What turns the running warrior's addresses into the ring's.
  let turn = (leaderPosition - ORIGIN) | 0;
  const bothTurns = turn ^ (followerPosition - ORIGIN);
  let own = 0;
  for (let pass = 0; pass < passes; pass++) {
    const first = ring[pc];
    const rd = own | (first & 3);
    const rs = own | ((first >> 2) & 3);
    let next = pc + 1;
    switch (operationOf[first]) {
      case 0: // or
        state[rd] = state[own | LAST_RESULT] = state[rd] | state[rs];
        break;
      case 1: // xor
        state[rd] = state[own | LAST_RESULT] = state[rd] ^ state[rs];
        break;
      case 2: // and
        state[rd] = state[own | LAST_RESULT] = state[rd] & state[rs];
        break;
      case 3: // not
        state[rd] = state[own | LAST_RESULT] = ~state[rd];
        break;
      case 4: // add
        state[rd] = state[own | LAST_RESULT] = state[rd] + state[rs];
        break;
      case 5: // sub
        state[rd] = state[own | LAST_RESULT] = state[rd] - state[rs];
        break;
      case 6: // shl
        state[rd] = state[own | LAST_RESULT] = state[rd] << 1;
        break;
      case 7: // shr
        state[rd] = state[own | LAST_RESULT] = (state[rd] << 24) >> 25;
        break;
      case 8: // ld
        state[rd] = ring[(addressAt(ring, next, mask) + turn) & mask];
        next += 2;
        break;
      case 9: // st
        ring[(addressAt(ring, next, mask) + turn) & mask] = state[rd];
        next += 2;
        break;
      case 10: // li
        state[rd] = ring[next & mask];
        next += 1;
        break;
      case 11: // jmp
        next = addressAt(ring, next, mask) + turn;
        break;
      case 12: // jz
        next = state[own | LAST_RESULT] === 0 ? addressAt(ring, next, mask) + turn : next + 2;
        break;
      default:
        return pass;
    }
    pc = otherPc;
    otherPc = next & mask;
    turn ^= bothTurns;
    own ^= STATE_SIZE;
  }
  return passes;
}

function addressAt(ring: Uint8Array, at: number, mask: number): number {
  return (ring[at & mask] << 8) | ring[(at + 1) & mask];
}
