import type { Hill } from '../machines/contract/hill.ts';
import { SEED_MODULUS } from '../machines/parts/placement.ts';
import { Random } from './random.ts';

const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** A step that visits all of 0..size-1, and whose first few visits are already spread evenly. */
function evenStride(size: number): number {
  let stride = Math.round(size * GOLDEN_FRACTION);
  while (greatestCommonDivisor(stride, size) !== 1) stride++;
  return stride;
}

/** How many different single rounds a warrior can play against this many opponents. */
export function possibleGames(hill: Hill, opponents: number): number {
  return opponents * hill.placements;
}

/**
 * Single rounds in a seeded order, such that every prefix is a fair sample: it goes through all
 * the opponents before it meets one again, and through all of one opponent's placements before it
 * repeats one. Stored results name a schedule by its seed and length, so this order is a format.
 */
export class Schedule {
  readonly seed: number;
  readonly length: number;
  readonly opponent: Int32Array;
  readonly placement: Int32Array;

  constructor(hill: Hill, opponents: number, seed: number, length: number) {
    this.seed = seed;
    this.length = length;
    this.opponent = new Int32Array(length);
    this.placement = new Int32Array(length);

    const random = new Random('schedule', seed);
    const placements = Math.min(hill.placements, SEED_MODULUS);
    const [opponentStride, placementStride] = [evenStride(opponents), evenStride(placements)];
    const nextPlacement = Array.from({ length: opponents }, () => random.below(placements));
    let opponent = random.below(opponents);
    for (let game = 0; game < length; game++) {
      const placement = nextPlacement[opponent];
      this.opponent[game] = opponent;
      this.placement[game] = placement;
      nextPlacement[opponent] = (placement + placementStride) % placements;
      opponent = (opponent + opponentStride) % opponents;
    }
  }
}
