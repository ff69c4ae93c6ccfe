import { InputError, UsageError } from '../../program/diagnostics.ts';
import { defineFlag, type Flag } from '../contract/referee.ts';
import { changeSettings, type SettingRule, type Settings } from '../contract/settings.ts';
import { formatCell, parseCell } from './cell.ts';
import {
  defaultPspaceSize,
  MAX_CORE_SIZE,
  MAX_CYCLES,
  MAX_PROCESSES,
  type RedcodeRules,
} from './rules.ts';
import { USUAL_FORMULA } from './score-formula.ts';

/** The rules of a battle, its points, and the language that its warriors may use. */
export interface RedcodeSettings extends RedcodeRules {
  readonly icws88: boolean;
  /** Whether a warrior may use LDP, STP and PIN. */
  readonly pspace: boolean;
  readonly scoreFormula: string;
}

const MAX_LENGTH = 10_000;
const WITHIN_CORE = { min: 1, max: MAX_CORE_SIZE };
const YES_OR_NO = { oneOf: [true, false] };

/** The settings that the older Redcodes have too. */
export const CORE_SETTING_RULES = {
  coreSize: { min: 2, max: MAX_CORE_SIZE },
  maxProcesses: { min: 1, max: MAX_PROCESSES },
  maxCycles: { min: 1, max: MAX_CYCLES },
  maxLength: { min: 1, max: MAX_LENGTH },
  distance: WITHIN_CORE,
};

export type CoreSettings = Readonly<Record<keyof typeof CORE_SETTING_RULES, number>>;

const SETTING_RULES: Record<keyof RedcodeSettings, SettingRule> = {
  ...CORE_SETTING_RULES,
  pspaceSize: WITHIN_CORE,
  readLimit: WITHIN_CORE,
  writeLimit: WITHIN_CORE,
  initialInstruction: 'text',
  separation: { min: 0, max: MAX_CORE_SIZE },
  icws88: YES_OR_NO,
  pspace: YES_OR_NO,
  scoreFormula: 'text',
};

export const CORE_FLAGS: readonly Flag[] = [
  defineFlag('coreSize', 'number', '-s', 'cells in the core'),
  defineFlag('maxCycles', 'number', '-c', 'cycles until a tie'),
  defineFlag('maxProcesses', 'number', '-p', 'the most processes of one warrior'),
  defineFlag('maxLength', 'number', '-l', 'the most instructions of one warrior'),
  defineFlag('distance', 'number', '-d', 'the least distance between warriors (as -l)'),
];

export const REDCODE_FLAGS: readonly Flag[] = [
  ...CORE_FLAGS,
  defineFlag('pspaceSize', 'number', '-S', 'cells of p-space (a sixteenth of the core)'),
  defineFlag('readLimit', 'number', '-R', 'the span that an instruction can read (the core)'),
  defineFlag('writeLimit', 'number', '-W', 'the span that an instruction can write (the core)'),
  defineFlag('icws88', 'boolean', '-8', "accept only the syntax of ICWS'88"),
  defineFlag(
    'scoreFormula',
    'string',
    '-=',
    `the points for each of S survivors among W warriors (${USUAL_FORMULA})`,
  ),
  defineFlag(
    'initialInstruction',
    'string',
    '',
    'what fills the core: an instruction, RANDOM or NONE',
  ),
  defineFlag(
    'separation',
    'number',
    '',
    'a fixed distance between warriors, in place of a random one',
  ),
];

/** As in pMARS, the distance follows a new length unless it is set too. */
export function changeCoreSettings<Known extends CoreSettings>(
  current: Known,
  changes: Settings,
  rules: Readonly<Record<keyof Known, SettingRule>>,
): Known {
  const changed = changeSettings(current, changes, rules);
  const { coreSize, maxLength } = changed;
  const follows = maxLength !== current.maxLength && changes.distance === undefined;
  const distance = follows ? maxLength : changed.distance;
  if (distance < maxLength) {
    throw new UsageError(`distance (${distance}) must be at least maxLength (${maxLength})`);
  }
  if (coreSize < 2 * distance) {
    throw new UsageError(
      `a core of ${coreSize} cannot hold two warriors ${distance} apart: lower maxLength or distance`,
    );
  }
  return { ...changed, distance };
}

function tidyInitialInstruction(text: string, coreSize: number): string {
  const word = text.trim().toUpperCase();
  if (word === 'RANDOM' || word === 'NONE') return word;
  try {
    return formatCell(parseCell(text, coreSize));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new UsageError(
      `initialInstruction must be RANDOM, NONE or an instruction: ${error.message}`,
    );
  }
}

/** The p-space and the limits follow a new core size, unless they were ever set themselves. */
export function changeRedcodeSettings(
  current: RedcodeSettings,
  changes: Settings,
): RedcodeSettings {
  // `--set` and TOML read a formula such as 10 as a number.
  const scoreFormula = String(changes.scoreFormula ?? current.scoreFormula);
  const settings = { ...changeCoreSettings(current, { ...changes, scoreFormula }, SETTING_RULES) };
  const { coreSize, separation, maxLength } = settings;
  for (const name of ['pspaceSize', 'readLimit', 'writeLimit'] as const) {
    const usual = name === 'pspaceSize' ? defaultPspaceSize : (size: number) => size;
    const follows = changes[name] === undefined && current[name] === usual(current.coreSize);
    if (follows) settings[name] = usual(coreSize);
    if (settings[name] > coreSize) {
      throw new UsageError(`${name} (${settings[name]}) must be at most coreSize (${coreSize})`);
    }
  }
  if (separation > 0 && (separation < maxLength || separation > coreSize - maxLength)) {
    throw new UsageError(`separation must be 0, or from ${maxLength} to ${coreSize - maxLength}`);
  }
  settings.initialInstruction = tidyInitialInstruction(settings.initialInstruction, coreSize);
  return settings;
}
