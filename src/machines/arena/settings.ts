import { UsageError } from '../../program/diagnostics.ts';
import { defineFlag, type Flag } from '../contract/referee.ts';
import { changeSettings, type SettingRule, type Settings } from '../contract/settings.ts';

/** Sizes are in the machine's words. */
export type ArenaSettings = {
  /** A power of two, so that addresses wrap in step with the machine's arithmetic. */
  readonly coreSize: number;
  /** The turns that each warrior has before a tie. */
  readonly cycles: number;
  readonly maxLength: number;
  /** The least distance between two load addresses. */
  readonly distance: number;
};

export const ARENA_DEFAULTS: ArenaSettings = {
  coreSize: 1024,
  cycles: 40_000,
  maxLength: 64,
  distance: 64,
};

export const ARENA_FLAGS: readonly Flag[] = [
  defineFlag('coreSize', 'number', '-s', 'words in the ring, a power of two'),
  defineFlag('cycles', 'number', '-c', 'turns each before a tie'),
  defineFlag('maxLength', 'number', '-l', 'the most words in a warrior'),
  defineFlag('distance', 'number', '-d', 'the least words between two load addresses'),
];

export const LARGEST_CORE = 65_536;
const LENGTHS_PER_CORE = 16;

const ARENA_RULES: Readonly<Record<keyof ArenaSettings, SettingRule>> = {
  coreSize: { min: LENGTHS_PER_CORE, max: LARGEST_CORE },
  cycles: { min: 1, max: 100_000_000 },
  maxLength: { min: 1, max: LARGEST_CORE / 2 },
  distance: { min: 1, max: LARGEST_CORE / 2 },
};

/** Unless they are changed too, the length limit follows the ring, and the distance the limit. */
export function changeArenaSettings<Own extends Settings>(
  current: ArenaSettings & Own,
  changes: Settings,
  ownRules: Readonly<Record<keyof Own, SettingRule>>,
): ArenaSettings & Own {
  const rules = { ...ARENA_RULES, ...ownRules };
  const changed = changeSettings<ArenaSettings & Own>(current, changes, rules);
  const { coreSize } = changed;
  if ((coreSize & (coreSize - 1)) !== 0) {
    throw new UsageError(`coreSize must be a power of two on this hill, not ${coreSize}`);
  }
  const lengthFollows = coreSize !== current.coreSize && !('maxLength' in changes);
  const maxLength = lengthFollows ? coreSize / LENGTHS_PER_CORE : changed.maxLength;
  const distanceFollows = maxLength !== current.maxLength && !('distance' in changes);
  const distance = distanceFollows ? maxLength : changed.distance;
  if (distance < maxLength) {
    throw new UsageError(`distance (${distance}) must be at least maxLength (${maxLength})`);
  }
  if (2 * distance > coreSize) {
    throw new UsageError(`two warriors ${distance} words apart do not fit in ${coreSize} words`);
  }
  return { ...changed, maxLength, distance };
}
