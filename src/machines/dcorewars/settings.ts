import { defineFlag, type Flag } from '../contract/referee.ts';
import type { SettingRule } from '../contract/settings.ts';

export type DCoreWarsSettings = {
  /** In words. */
  readonly coreSize: number;
  /** The turns that each player has before the cells are counted. */
  readonly cycles: number;
  /** Per player. */
  readonly maxProcesses: number;
  readonly maxLength: number;
};

export const LARGEST_CORE = 65_536;

export const DEFAULTS: DCoreWarsSettings = {
  coreSize: 8192,
  cycles: 10_000,
  maxProcesses: 64,
  maxLength: 100,
};

export const RULES: Readonly<Record<keyof DCoreWarsSettings, SettingRule>> = {
  coreSize: { min: 1, max: LARGEST_CORE },
  cycles: { min: 1, max: 100_000_000 },
  maxProcesses: { min: 1, max: 65_536 },
  maxLength: { min: 1, max: LARGEST_CORE },
};

export const FLAGS: readonly Flag[] = [
  defineFlag('coreSize', 'number', '-s', 'words of memory'),
  defineFlag('cycles', 'number', '-c', 'turns each before the cells are counted'),
  defineFlag('maxProcesses', 'number', '-p', 'the most processes of a player'),
  defineFlag('maxLength', 'number', '-l', 'the most words in a warrior'),
];
