import { availableParallelism } from 'node:os';
import type { ArgumentsCamelCase, Argv, Options } from 'yargs';
import { SEARCH_SETTING_NAMES } from '../evolution/setup.ts';
import type { Hill, ReadOptions } from '../machines/contract/hill.ts';
import type { Settings, SettingValue } from '../machines/contract/settings.ts';
import { getHill } from '../machines/registry.ts';
import { UsageError } from '../program/diagnostics.ts';
import { getDefaultHill, inferHill } from '../runs/inputs/hill-inference.ts';
import { MAX_THREADS } from '../runs/inputs/limits.ts';
import { readRulesFile } from '../runs/inputs/rules-file.ts';
import { wholeNumber } from '../runs/inputs/whole-number.ts';
import { note } from './output.ts';

export { MAX_SEED } from '../runs/inputs/limits.ts';
export { wholeNumber };

export interface CommonArgs {
  hill: string | undefined;
  rules: string | undefined;
  set: string[] | undefined;
  json: boolean | undefined;
}

export interface Command {
  options(parser: Argv<CommonArgs>): Argv<unknown>;
  /** `words` is the line as it was typed. */
  run(args: unknown, words: readonly string[]): Promise<void> | void;
}

/** Ties the types of a command's arguments to its options. */
export function defineCommand<Args>(
  options: (parser: Argv<CommonArgs>) => Argv<Args>,
  run: (args: ArgumentsCamelCase<Args>, words: readonly string[]) => Promise<void> | void,
): Command {
  return { options, run };
}

/** Of a flag that is given twice, the later counts. */
function last<Value>(value: Value | Value[]): Value {
  return Array.isArray(value) ? value[value.length - 1] : value;
}

type Coerced<Value> = Pick<Options, 'describe' | 'type' | 'number' | 'requiresArg'> & {
  coerce: (value: string | string[]) => Value;
};

export function textOption(describe: string): Coerced<string> {
  return { describe, type: 'string', requiresArg: true, coerce: last };
}

/** A flag whose values add up when it is repeated. */
export function listOption(describe: string): {
  describe: string;
  type: 'string';
  array: true;
  requiresArg: true;
} {
  return { describe, type: 'string', array: true, requiresArg: true };
}

export function parsedOption<Value>(
  describe: string,
  parse: (text: string) => Value,
): Coerced<Value> {
  return {
    describe,
    type: 'string',
    requiresArg: true,
    coerce: (value) => parse(String(last(value))),
  };
}

export function numberOption(
  name: string,
  describe: string,
  min: number,
  max?: number,
): Coerced<number> {
  // Marked as both, it is a number in the help, and still comes here as it was typed.
  return { ...parsedOption(describe, (text) => wholeNumber(name, text, min, max)), number: true };
}

/** One file or more. With no `default`, the help would claim an empty list. */
export function filesPositional(describe: string): {
  describe: string;
  type: 'string';
  array: true;
  demandOption: true;
  default: undefined;
} {
  return { describe, type: 'string', array: true, demandOption: true, default: undefined };
}

export const threadsOption = numberOption(
  '--threads',
  'Threads to use (all cores)',
  1,
  MAX_THREADS,
);
export const moduleOption = listOption('A module with operators or a fitness of your own');
export const outputOption = {
  ...textOption('The file to write; its extension picks the format'),
  alias: 'o',
};

export function threadsFrom({ threads }: { threads?: number }): number {
  return threads ?? availableParallelism();
}

export function commonOptions(parser: Argv): Argv<CommonArgs> {
  return parser
    .option('hill', textOption('The rules to use; "corebreeder hills" lists them'))
    .option('rules', textOption("Change the hill's settings by a pMARS options file"))
    .option('set', listOption("Change one of the hill's settings, as NAME=VALUE"))
    .option('json', { describe: 'Print one JSON object per line', type: 'boolean' })
    .middleware((args) => {
      // A command that rejects --set must reject --rules too, which also changes settings.
      if (args.rules !== undefined) args.set ??= [];
    });
}

function settingValue(text: string): SettingValue {
  if (text === 'true' || text === 'false') return text === 'true';
  return /^-?\d+$/.test(text) ? Number(text) : text;
}

function checkNotSearchSetting(assignment: string): void {
  const [, name = '', value] = /^(?:search\.)?(\w+)=(.*)$/s.exec(assignment) ?? [];
  if (!SEARCH_SETTING_NAMES.includes(name)) return;
  throw new UsageError(
    `--set changes the hill, and ${name} is a setting of the search: evolve takes it as --search ${name}=${value}`,
  );
}

export function parseSettings(assignments: readonly string[] = []): Settings {
  return Object.fromEntries(
    assignments.map((assignment) => {
      checkNotSearchSetting(assignment);
      const [, name, value] = /^(\w+)=(.*)$/s.exec(assignment) ?? [];
      if (!name) throw new UsageError(`--set takes NAME=VALUE, not "${assignment}"`);
      return [name, settingValue(value)];
    }),
  );
}

type HillArgs = Pick<CommonArgs, 'hill' | 'rules' | 'set'> & { opponents?: readonly string[] };

/** The hill that the flags name, or else that `paths` or the opponents declare, or else the default. */
export function selectHill(args: HillArgs, paths: readonly string[], options?: ReadOptions): Hill {
  const settings = parseSettings(args.set);
  if (args.rules !== undefined) {
    const rules = readRulesFile(args.rules, args.hill);
    return getHill(rules.name, { ...rules.settings, ...settings });
  }
  if (args.hill !== undefined) return getHill(args.hill, settings);
  return (
    inferHill(paths, settings, options) ??
    inferHill([...paths, ...(args.opponents ?? [])], settings, options) ??
    getDefaultHill(paths, settings)
  );
}

/** `selectHill`, which also prints the hill's name unless `--hill` gave it. */
export function hillFrom(
  args: HillArgs,
  paths: string | readonly string[],
  options?: ReadOptions,
): Hill {
  const hill = selectHill(args, [paths].flat(), options);
  const changes = args.rules === undefined ? '' : `, with the rules of ${args.rules}`;
  if (args.hill === undefined) note(`Using hill ${hill.name}${changes}.`);
  return hill;
}
