/** The generator and the placement rules of pMARS, which every seeded machine here shares. */

import type { MatchOptions } from '../contract/simulator.ts';
import { KEY_BYTES, rc5 } from './rc5.ts';

export const SEED_MODULUS = 2 ** 31 - 1;

/** Park and Miller's minimal standard generator. All is exact in a double, where % is slow. */
export function nextSeed(seed: number): number {
  const product = seed * 16807;
  return (product - Math.floor(product / SEED_MODULUS) * SEED_MODULUS) | 0;
}

type Generate = (seed: number) => number;

/** With a key, the states are the encryptions of 0, 1, 2 and so on. */
function generatorOf({ key }: MatchOptions): Generate {
  if (key === undefined) return nextSeed;
  const folded = new Uint8Array(KEY_BYTES);
  for (const [at, byte] of new TextEncoder().encode(key).entries()) folded[at % KEY_BYTES] ^= byte;
  const encrypt = rc5(folded);
  let counter = 0;
  return () => encrypt(0, counter++)[1] & SEED_MODULUS;
}

/** A circular memory, and the least distance between two warriors' load addresses. */
export interface Ring {
  readonly size: number;
  readonly distance: number;
}

export interface Placement {
  /** Each warrior's load address. The first is 0. */
  readonly positions: readonly number[];
  /** The warrior that moves first. */
  readonly first: number;
}

/** The addresses at which a duel's second warrior can load, from `distance` up. */
export function positionCount({ size, distance }: Ring): number {
  return size + 1 - 2 * distance;
}

/** Every position of the second warrior, with either moving first. */
export function duelPlacementCount(ring: Ring): number {
  return 2 * positionCount(ring);
}

/** The second warrior's address in the duel of this number, where `placement % 2` moves first. */
export function duelPosition(ring: Ring, placement: number): number {
  return ring.distance + ((placement >>> 1) % positionCount(ring));
}

/** The second warrior's address in a seeded duel, from the generator's state. */
export function seededPosition(ring: Ring, seed: number): number {
  return ring.distance + (seed % positionCount(ring));
}

/** The placement that `Simulator.playGame` means by a number, for any count of warriors. */
export function gamePlacement(ring: Ring, warriors: number, placement: number): Placement {
  if (warriors === 2)
    return { positions: [0, duelPosition(ring, placement)], first: placement % 2 };
  const positions = new Placer(ring, (placement % (SEED_MODULUS - 1)) + 1).place(warriors);
  return { positions, first: placement % warriors };
}

/** The placements of a match's rounds, in order. */
export function* matchPlacements(
  ring: Ring,
  warriors: number,
  match: MatchOptions,
): Generator<Placement> {
  if (match.everyPlacement) return yield* shuffledDuels(ring, match, duelPlacementCount(ring));
  if (match.shuffled) return yield* shuffledDuels(ring, match, match.rounds);
  const placer = new Placer(ring, match.seed, generatorOf(match));
  for (let round = 0; round < match.rounds; round++) {
    yield { positions: placer.place(warriors), first: round % warriors };
  }
}

function* shuffledDuels(ring: Ring, match: MatchOptions, rounds: number): Generator<Placement> {
  const deck = new Int32Array(duelPlacementCount(ring));
  const generate = generatorOf(match);
  let seed = match.undoubled ? match.seed : 2 * match.seed;
  for (let round = 0; round < rounds; round++) {
    const left = deck.length - (round % deck.length);
    if (left === deck.length) for (let duel = 0; duel < left; duel++) deck[duel] = duel;
    const pick = seed % left;
    yield gamePlacement(ring, 2, deck[pick]);
    deck[pick] = deck[left - 1];
    seed = generate(seed);
  }
}

const REDRAWS = 20;
const RETREATS = 4;

class Placer {
  readonly #ring: Ring;
  readonly #generate: Generate;
  #seed: number;

  constructor(ring: Ring, seed: number, generate: Generate = nextSeed) {
    this.#generate = generate;
    this.#ring = ring;
    this.#seed = seed;
  }

  place(warriors: number): number[] {
    if (warriors === 1) return [0];
    if (warriors > 2) return this.#byTrial(warriors) ?? this.#bySpreading(warriors);
    const position = seededPosition(this.#ring, this.#seed);
    this.#seed = this.#generate(this.#seed);
    return [0, position];
  }

  #draw(below: number): number {
    this.#seed = this.#generate(this.#seed);
    return this.#seed % below;
  }

  /** Draws each position until it is clear of the earlier ones; gives up in a crowded ring. */
  #byTrial(warriors: number): number[] | undefined {
    const { distance } = this.#ring;
    const positions = [0];
    let redraws = REDRAWS;
    let retreats = RETREATS;
    while (positions.length < warriors) {
      const position = distance + this.#draw(positionCount(this.#ring));
      const collision = positions.findIndex((other) => Math.abs(other - position) < distance);
      if (collision < 0) positions.push(position);
      else if (retreats === 0) return undefined;
      else if (redraws > 0) redraws--;
      else {
        positions.length = collision;
        retreats--;
        redraws = REDRAWS;
      }
    }
    return positions;
  }

  /** Shares out the free room, which always succeeds. */
  #bySpreading(warriors: number): number[] {
    const { size, distance } = this.#ring;
    const offsets = Array.from({ length: warriors - 1 }, () =>
      this.#draw(size - warriors * distance + 1),
    ).sort((a, b) => a - b);
    const positions = [0, ...offsets.map((offset, index) => offset + (index + 1) * distance)];
    for (let index = 1; index < warriors; index++) {
      const other = index + this.#draw(warriors - index);
      [positions[index], positions[other]] = [positions[other], positions[index]];
    }
    return positions;
  }
}
