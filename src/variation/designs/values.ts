/** Draws and changes the values of parameters. */
import type { Random } from '../../battle/random.ts';
import { wrapInto } from '../draw.ts';
import type { Parameter } from './design.ts';

/** A step is the most even of this many. More would rule out steps that win for other reasons. */
const STEPS_COMPARED = 3;
const MOST_STEP_DRAWS = 200;

/**
 * Euclid's algorithm on a step and the memory size. A large quotient means a long stretch in which
 * the step lands next to where it has been, so the sum of the quotients measures how unevenly it covers.
 */
export function coverageOf(step: number, size: number): { modulus: number; unevenness: number } {
  let [larger, smaller, unevenness] = [size, step, 0];
  while (smaller > 0) {
    unevenness += Math.floor(larger / smaller);
    [larger, smaller] = [smaller, larger % smaller];
  }
  return { modulus: larger, unevenness };
}

/** Where the memory has no such modulus, the step is a multiple of it. */
function drawStep(moduli: readonly number[], size: number, random: Random): number {
  const factor = random.pick(moduli);
  const wanted = coverageOf(factor, size).modulus;
  let [best, least, compared] = [0, Infinity, 0];
  for (let draws = 0; draws < MOST_STEP_DRAWS && compared < STEPS_COMPARED; draws++) {
    const step = factor * random.below(size / factor);
    const { modulus, unevenness } = coverageOf(step, size);
    if (modulus !== wanted) continue;
    compared++;
    if (unevenness < least) [best, least] = [step, unevenness];
  }
  return best;
}

export function drawValue({ min, max, moduli }: Parameter, random: Random): number {
  return moduli ? drawStep(moduli, max + 1, random) : random.between(min, max);
}

/** Near a good step lies no other, so a step is always drawn anew. */
export function otherValue(parameter: Parameter, value: number, random: Random): number {
  if (parameter.moduli) return drawValue(parameter, random);
  const span = parameter.max - parameter.min;
  const isJump = parameter.unordered || random.chance(0.55);
  const step = isJump ? random.between(1, span) : random.sign() * random.magnitude(Math.sqrt(span));
  return wrapInto(parameter, value + step);
}

const WEIGHT = { step: 80, spare: 2 };

/** A wide range takes more tries to search, and so does a value that is far from 0. */
export function weightOf({ moduli, isSpare }: Parameter, value: number): number {
  if (moduli) return WEIGHT.step;
  return isSpare ? WEIGHT.spare : Math.log2(4 + Math.abs(value)) ** 1.5;
}
