/** How the placement generator starts, from `-F`, `-f` or `--seed`. */
import { UsageError } from '../../program/diagnostics.ts';
import { defineFlag, type Flag } from '../contract/referee.ts';
import type { Settings, SettingValue } from '../contract/settings.ts';
import type { MatchOptions } from '../contract/simulator.ts';
import { nextSeed, SEED_MODULUS } from './placement.ts';

type Seeding = Pick<MatchOptions, 'seed' | 'key' | 'undoubled'>;

export const SEED_FLAGS: readonly Flag[] = [
  defineFlag(
    'position',
    'string',
    '-F',
    'where warrior 2 loads in round 1, or any text; it seeds the later rounds',
  ),
  defineFlag('fixedSeries', 'boolean', '-f', "seed the positions from the warriors' code"),
  defineFlag('seed', 'string', '', 'seed the positions from a number, or from "random"'),
];

/** With none of the flags, every battle is this one: results are always repeatable. */
const DEFAULT_SEED = 20_260_101;

/** `checksum` is that of the warriors, for `-f`. */
export function seedingFrom(flags: Settings, distance: number, checksum = 0): Seeding {
  const given = SEED_FLAGS.filter(({ name }) => (flags[name] ?? false) !== false);
  if (given.length > 1) {
    const spellings = given.map(({ spellings }) => spellings[0]);
    throw new UsageError(`${spellings.join(' and ')} each set the positions: give only one`);
  }
  if (flags.position !== undefined) return positionSeeding(flags.position, distance);
  if (flags.fixedSeries) return { seed: nextSeed(checksum % SEED_MODULUS), undoubled: true };
  return { seed: flags.seed === undefined ? DEFAULT_SEED : numberSeed(flags.seed) };
}

function numberSeed(seed: SettingValue): number {
  const number = /^\d+$/.test(String(seed)) ? Number(seed) : Number.NaN;
  // The state 0 would never change, and the step keeps near seeds from giving near positions.
  if (Number.isSafeInteger(number)) return nextSeed((number % (SEED_MODULUS - 1)) + 1);
  throw new UsageError(
    `--seed must be "random" or a whole number from 0 to ${Number.MAX_SAFE_INTEGER}, not "${seed}"`,
  );
}

function positionSeeding(position: SettingValue, distance: number): Seeding {
  const text = String(position);
  // A number with blanks round it is a text to pMARS, but here it has always been that number.
  const isNumber = typeof position !== 'string' || /^\s*\d*\s*$/.test(text);
  // As pMARS reads it: every byte counts as a decimal digit, in a sum of 32 bits.
  const sum = new TextEncoder()
    .encode(isNumber ? text.trim() : text)
    .reduce((sum, byte) => (10 * sum + byte - 48) | 0, 0);
  if (!isNumber)
    return { seed: (Math.abs(sum) - distance + SEED_MODULUS) % SEED_MODULUS, key: text };
  const isWhole = typeof position === 'string' ? text.trim() !== '' : position === sum;
  if (isWhole && sum >= distance) return { seed: (sum - distance) % SEED_MODULUS };
  throw new UsageError(`-F must be a whole number from ${distance} to ${SEED_MODULUS}, or a text`);
}
