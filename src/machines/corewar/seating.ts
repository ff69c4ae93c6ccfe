import { InputError } from '../../program/diagnostics.ts';
import { codeLimit, MAX_PLAYERS, type Rules } from './rules.ts';

/** A champion on its way to a battle. */
export interface Contestant {
  readonly code: Uint8Array;
  /** What a message calls it. */
  readonly label: string;
  /** By default the lowest that is free, in the order of the contestants. */
  readonly number?: number;
  /** By default the players are evenly spread, in the order of their numbers. */
  readonly address?: number;
}

/** A champion with its place. The engines know a player by its index among these. */
export type Player = Required<Contestant>;

/** Gives each contestant a number and an address, or says why they cannot meet. */
export function seat(rules: Rules, contestants: readonly Contestant[]): Player[] {
  checkSizes(rules, contestants);
  const numbers = numbersOf(contestants);
  const { memorySize } = rules;
  const spacing = Math.floor(memorySize / contestants.length);
  const players = contestants.map(({ code, label, address }, index) => {
    const number = numbers[index];
    const wanted = address ?? spacing * numbers.filter((other) => other < number).length;
    return { code, label, number, address: ((wanted % memorySize) + memorySize) % memorySize };
  });
  checkOverlaps(players, memorySize);
  return players;
}

/** The seats of a round: in round 0 the first champion is player 1, and then all move up. */
export function seatInRound(rules: Rules, codes: readonly Uint8Array[], round: number): Player[] {
  return seat(
    rules,
    codes.map((code, index) => ({
      code,
      label: `champion ${index + 1}`,
      number: ((index + round) % codes.length) + 1,
    })),
  );
}

/** The players' indices, in the order in which their first processes are born. */
export function birthOrder(players: readonly Player[]): number[] {
  return [...players.keys()].sort((a, b) => players[a].number - players[b].number);
}

export function loadCode(memory: Uint8Array | Int8Array, address: number, code: Uint8Array): void {
  const room = memory.length - address;
  memory.set(code.subarray(0, room), address);
  memory.set(code.subarray(room));
}

function checkSizes(rules: Rules, contestants: readonly Contestant[]): void {
  const { length } = contestants;
  if (length < rules.minPlayers || length > MAX_PLAYERS) {
    throw new InputError(
      `this hill takes ${rules.minPlayers} to ${MAX_PLAYERS} champions, not ${length}`,
    );
  }
  const limit = codeLimit(rules, length);
  for (const { code, label } of contestants) {
    if (code.length > limit) throw new InputError(`${label}: ${oversize(code.length, limit)}`);
  }
}

export function oversize(bytes: number, limit: number): string {
  return `the code is too large to fight: ${bytes} bytes, over the limit of ${limit}`;
}

function numbersOf(contestants: readonly Contestant[]): number[] {
  const free = new Set(Array.from({ length: MAX_PLAYERS }, (_, index) => index + 1));
  for (const { number, label } of contestants) {
    if (number !== undefined && !free.delete(number)) {
      throw new InputError(
        `${label}: a player needs a number of its own from 1 to ${MAX_PLAYERS}, not ${number}`,
      );
    }
  }
  const unused = [...free];
  let taken = 0;
  return contestants.map(({ number }) => number ?? unused[taken++]);
}

function checkOverlaps(players: readonly Player[], memorySize: number): void {
  for (const player of players) {
    for (const other of players) {
      const gap = (other.address - player.address + memorySize) % memorySize;
      if (other !== player && gap < player.code.length) {
        throw new InputError(
          `${other.label}: its address ${other.address} overlaps the code of ${player.label}`,
        );
      }
    }
  }
}
