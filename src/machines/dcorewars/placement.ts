/** Memory here does not wrap and programs see their addresses, so no ring's placement will do. */
import { InputError } from '../../program/diagnostics.ts';
import type { MatchOptions } from '../contract/simulator.ts';
import { nextSeed, type Placement, SEED_MODULUS } from '../parts/placement.ts';

/** A cell's owner is a signed byte. */
const MOST_PLAYERS = 127;

export interface Deal extends Placement {
  /** The state of the generator behind the random system call. */
  readonly seed: number;
}

/** MurmurHash3's last step, so that neighbouring numbers give unrelated rounds. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** Each program draws a point in the free room, and then those below it push it up. */
function deal(coreSize: number, codes: readonly Int32Array[], key: number, turn: number): Deal {
  if (codes.length < 1 || codes.length > MOST_PLAYERS) {
    throw new InputError(`this hill takes from 1 to ${MOST_PLAYERS} warriors, not ${codes.length}`);
  }
  const lengthOf = (some: readonly Int32Array[]): number =>
    some.reduce((sum, code) => sum + code.length, 0);
  const free = coreSize - lengthOf(codes);
  if (free < 0) {
    throw new InputError(`warriors of ${lengthOf(codes)} words in all do not fit in ${coreSize}`);
  }
  let seed = 1 + (scramble(key + 1) % (SEED_MODULUS - 1));
  const draws = codes.map(() => {
    seed = nextSeed(seed);
    return seed / SEED_MODULUS;
  });
  const positions = draws.map(
    (draw) => Math.floor(draw * (free + 1)) + lengthOf(codes.filter((_, at) => draws[at] < draw)),
  );
  return { positions, first: turn % codes.length, seed };
}

export function dealGame(coreSize: number, codes: readonly Int32Array[], placement: number): Deal {
  return deal(coreSize, codes, placement, placement);
}

export function dealRound(
  coreSize: number,
  codes: readonly Int32Array[],
  match: MatchOptions,
  index: number,
): Deal {
  if (match.everyPlacement) throw new InputError('the placements of this hill have no end');
  return deal(coreSize, codes, scramble(match.seed) + index, index);
}
