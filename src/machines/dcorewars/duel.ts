/** The fast engine, for two players. Tests hold it equal to the plain one in world.ts. */
import { HLT } from './instructions.ts';
import type { Deal } from './placement.ts';
import { highProduct } from './process.ts';
import type { DCoreWarsSettings } from './settings.ts';
import { type GameFacts, systemCall } from './system-calls.ts';
import { UNOWNED } from './world.ts';

// A process is a slot of `state`: its 32 registers and then these. A player's slots form a ring.
const PC = 32;
const HI = 33;
const LO = 34;
const ID = 35;
const NEXT = 36;
const PREVIOUS = 37;
const SLOT_SIZE = 38;

export class Duel implements GameFacts {
  readonly memorySize: number;
  readonly scores = new Int32Array(2);
  /** A duel ends with the first death. */
  readonly livingPlayers = 2;
  seed = 1;
  readonly #passes: number;
  readonly #maxProcesses: number;
  readonly #memory: Int32Array;
  readonly #owners: Int8Array;
  readonly #state: Int32Array;
  readonly #processCounts = new Int32Array(2);
  readonly #births = new Int32Array(2);
  /** Slots that dead processes left, linked by NEXT, and the first slot never used. */
  #freeSlot = -1;
  #unusedSlot = 0;

  constructor({ coreSize, cycles, maxProcesses }: DCoreWarsSettings) {
    this.memorySize = coreSize;
    this.#passes = 2 * cycles;
    this.#maxProcesses = maxProcesses;
    this.#memory = new Int32Array(coreSize);
    this.#owners = new Int8Array(coreSize);
    this.#state = new Int32Array(2 * maxProcesses * SLOT_SIZE);
  }

  /** Gives the turns completed before a player's last process died, or all the round's turns. */
  play(codes: readonly Int32Array[], { positions, first, seed }: Deal): number {
    this.seed = seed;
    this.#memory.fill(HLT);
    this.#owners.fill(UNOWNED);
    this.#processCounts.fill(0);
    this.#births.fill(0);
    this.#freeSlot = -1;
    this.#unusedSlot = 0;
    const slots = codes.map((code, player) => {
      this.#memory.set(code, positions[player]);
      this.#owners.fill(player, positions[player], positions[player] + code.length);
      this.scores[player] = code.length;
      return this.#newProcess(player, positions[player]);
    });
    return this.#fight(first, slots[first], slots[1 - first]);
  }

  #newProcess(player: number, address: number): number {
    const state = this.#state;
    let slot = this.#freeSlot;
    if (slot >= 0) this.#freeSlot = state[slot + NEXT];
    else slot = SLOT_SIZE * this.#unusedSlot++;
    // A loop beats a call to fill() at this length.
    for (let at = slot; at < slot + ID; at++) state[at] = 0;
    state[slot + PC] = address;
    state[slot + ID] = this.#births[player]++;
    this.#link(slot, slot);
    this.#processCounts[player]++;
    return slot;
  }

  #link(before: number, after: number): void {
    this.#state[before + NEXT] = after;
    this.#state[after + PREVIOUS] = before;
  }

  /** Gives the slot that is now last in the queue: the child's, if there was room for one. */
  #fork(player: number, parent: number, address: number): number {
    if (this.#processCounts[player] === this.#maxProcesses) return parent;
    const child = this.#newProcess(player, address);
    this.#link(child, this.#state[parent + NEXT]);
    this.#link(parent, child);
    return child;
  }

  /** Gives the slot that is now last in the queue, or -1 if the player has no other. */
  #kill(player: number, slot: number): number {
    if (--this.#processCounts[player] === 0) return -1;
    const previous = this.#state[slot + PREVIOUS];
    this.#link(previous, this.#state[slot + NEXT]);
    this.#state[slot + NEXT] = this.#freeSlot;
    this.#freeSlot = slot;
    return previous;
  }

  /** A case is an op, or 64 + funct. They are literals, since only those compile to a jump table. */
  #fight(leader: number, leaderSlot: number, followerSlot: number): number {
    const memory = this.#memory;
    const owners = this.#owners;
    const state = this.#state;
    const scores = this.scores;
    const size = memory.length;
    const halt = HLT | 0;
    const passes = this.#passes | 0;
    let player = leader | 0;
    let slot = leaderSlot | 0;
    let otherSlot = followerSlot | 0;
    for (let pass = 0; pass < passes; pass++) {
      const pc = state[slot + PC];
      const word = pc >= 0 && pc < size && owners[pc] !== (player ^ 1) ? memory[pc] : halt;
      const op = word >>> 26;
      const rs = state[slot + ((word >> 21) & 31)];
      const rt = slot + ((word >> 16) & 31);
      const rd = slot + ((word >> 11) & 31);
      const immediate = (word << 16) >> 16;
      let step = 1;
      let last = slot;
      let dies = false;
      switch (op === 0 ? 64 + (word & 63) : op) {
        case 1: // bltz, bgez
          dies = rt - slot > 1;
          if (rt === slot ? rs < 0 : rs >= 0) step = immediate;
          break;
        case 2: // j
          step = (word << 6) >> 6;
          break;
        case 4: // beq
          if (rs === state[rt]) step = immediate;
          break;
        case 5: // bne
          if (rs !== state[rt]) step = immediate;
          break;
        case 6: // blez
          if (rs <= 0) step = immediate;
          break;
        case 7: // bgtz
          if (rs > 0) step = immediate;
          break;
        case 8: // addi, addiu
        case 9:
          state[rt] = rs + immediate;
          break;
        case 10: // slti, sltiu
        case 11:
          state[rt] = rs < immediate ? 1 : 0;
          break;
        case 12: // andi
          state[rt] = rs & word & 0xffff;
          break;
        case 13: // ori
          state[rt] = rs | (word & 0xffff);
          break;
        case 14: // xori
          state[rt] = rs ^ (word & 0xffff);
          break;
        case 32: // frk
          last = this.#fork(player, slot, state[rt]);
          break;
        case 33: // close
          break;
        case 35: {
          // lw
          const address = (rs + immediate) | 0;
          dies = address < 0 || address >= size;
          if (!dies) state[rt] = memory[address];
          break;
        }
        case 36: // open
          state[rt] = 0;
          break;
        case 43: {
          // sw
          const address = (rs + immediate) | 0;
          dies = address < 0 || address >= size;
          if (dies) break;
          memory[address] = state[rt];
          const owner = owners[address];
          if (owner === player) break;
          if (owner >= 0) scores[owner]--;
          scores[player]++;
          owners[address] = player;
          break;
        }
        case 64: // sll
          state[rd] = state[rt] << (word >> 6);
          break;
        case 66: // srl
          state[rd] = state[rt] >>> (word >> 6);
          break;
        case 67: // sra
          state[rd] = state[rt] >> (word >> 6);
          break;
        case 68: // sllv
          dies = (rs & ~31) !== 0;
          state[rd] = state[rt] << rs;
          break;
        case 70: // srlv
          dies = (rs & ~31) !== 0;
          state[rd] = state[rt] >>> rs;
          break;
        case 71: // srav
          dies = (rs & ~31) !== 0;
          state[rd] = state[rt] >> rs;
          break;
        case 72: // jr
          step = (rs - pc) | 0;
          break;
        case 76: {
          // syscall
          const answer = systemCall(
            this,
            player,
            state[slot + ID],
            state[slot + 1],
            state[slot + 2],
          );
          dies = answer === undefined;
          state[slot + 1] = answer ?? 0;
          break;
        }
        case 80: // mfhi
          state[rd] = state[slot + HI];
          break;
        case 82: // mflo
          state[rd] = state[slot + LO];
          break;
        case 83: // mfpc
          state[slot + ((word >> 21) & 31)] = pc;
          break;
        case 88: // mult
          state[slot + HI] = highProduct(rs, state[rt]);
          state[slot + LO] = Math.imul(rs, state[rt]);
          break;
        case 91: // divu
          state[slot + HI] = (rs % state[rt]) | 0;
          state[slot + LO] = (rs / state[rt]) | 0;
          break;
        case 96: // add, addu
        case 97:
          state[rd] = rs + state[rt];
          break;
        case 98: // sub, subu
        case 99:
          state[rd] = rs - state[rt];
          break;
        case 100: // and
          state[rd] = rs & state[rt];
          break;
        case 101: // or
          state[rd] = rs | state[rt];
          break;
        case 102: // xor
          state[rd] = rs ^ state[rt];
          break;
        case 103: // nor
          state[rd] = ~(rs | state[rt]);
          break;
        case 106: // slt, sltu
        case 107:
          state[rd] = rs < state[rt] ? 1 : 0;
          break;
        default: // hlt, rsw, rfrk and every invalid word
          dies = true;
      }
      state[slot] = 0;
      state[slot + PC] = pc + step;
      if (dies) {
        last = this.#kill(player, slot);
        if (last < 0) return pass;
      }
      slot = otherSlot;
      otherSlot = state[last + NEXT];
      player ^= 1;
    }
    return passes;
  }
}
