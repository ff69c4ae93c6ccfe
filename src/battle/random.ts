import seedrandom from 'seedrandom';
import { SEED_MODULUS } from '../machines/parts/placement.ts';

/** A random stream named by its purpose. No stream is shared, so no order of work matters. */
export class Random {
  /** Uniform in 0..1, without 1. */
  readonly fraction: () => number;

  constructor(...purpose: readonly (string | number)[]) {
    // Alea starts many times faster than the default generator, and every child has a stream.
    this.fraction = seedrandom.alea(purpose.join('/'));
  }

  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  /** Both ends are included. */
  between(min: number, max: number): number {
    return min + this.below(max - min + 1);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  sign(): number {
    return this.chance(0.5) ? 1 : -1;
  }

  /** A number in 1..max, as likely to be in 1..10 as in 10..100. */
  magnitude(max: number): number {
    return Math.floor((max + 1) ** this.fraction());
  }

  /** A seed for a match's placements. */
  seed(): number {
    return this.between(1, SEED_MODULUS - 1);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Picks in proportion to the weights; the first item if they are all 0. */
  weighted<Item extends { readonly weight: number }>(items: readonly Item[]): Item {
    let total = 0;
    for (const item of items) total += item.weight;
    let left = this.fraction() * total;
    for (const item of items) {
      left -= item.weight;
      if (left < 0) return item;
    }
    return items[0];
  }
}
