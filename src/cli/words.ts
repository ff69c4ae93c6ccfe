/** Rewrites the command-line words that yargs would drop or misread. */
import type { Argv } from 'yargs';
import { UsageError } from '../program/diagnostics.ts';
import { parseBooleanFlag } from '../runs/inputs/referee-flags.ts';
import { STDIN_PATH } from '../runs/inputs/stdin.ts';

/** Stands in for `--`, so that the flag before it cannot take a file for its value. */
export const END_OF_FLAGS = 'end-of-flags';
/** Stands in for the operand `-`, which yargs drops. No real argument contains a NUL. */
const STDIN_PLACEHOLDER = '\0-';
const FLAG = /^(?:--[a-z][\w-]*(?:=|$)|-[a-z]$)/i;

function flagsAmong(words: readonly string[]): readonly string[] {
  return words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
}

/** The same for `--every-placement`, `--everyPlacement` and `everyPlacement`. */
function normalizeName(name: string): string {
  return name.replaceAll('-', '').toLowerCase();
}

/** The normalized names of the flags of `parser`, aliases included, by whether they take a value. */
function getFlagNames(parser: Argv<unknown>): Record<'boolean' | 'valued', ReadonlySet<string>> {
  // The method is public, but missing from the types.
  const { boolean, narg, alias } = (
    parser as unknown as {
      getOptions(): { boolean: string[]; narg: object; alias: Partial<Record<string, string[]>> };
    }
  ).getOptions();
  const withAliases = (names: readonly string[]): Set<string> =>
    new Set(names.flatMap((name) => [name, ...(alias[name] ?? [])]).map(normalizeName));
  return { boolean: withAliases(boolean), valued: withAliases(Object.keys(narg)) };
}

/** `parser` has the options of the command that `words` name. */
export function normalizeWords(words: readonly string[], parser: Argv<unknown>): string[] {
  const { boolean, valued } = getFlagNames(parser);
  const flags = flagsAmong(words);
  const normalized: string[] = [];
  for (let index = 0; index < flags.length; index++) {
    const [word, next] = [flags[index], flags.at(index + 1)];
    const [, flag = '', value] = /^(--?[a-z][\w-]*)(?:=(.*))?$/is.exec(word) ?? [];
    const name = normalizeName(flag);
    // yargs would give `--no-author` the value false, which is no string.
    if (word.startsWith('--no-') && !boolean.has(normalizeName(word.slice('--no-'.length)))) {
      throw new UsageError(
        `there is no flag ${word}: only a flag without a value has a --no- form`,
      );
    }
    if (boolean.has(name) && value !== undefined) {
      normalized.push(`${flag}=${parseBooleanFlag(flag, value)}`);
    } else if (valued.has(name) && word === flag && next?.startsWith('-') && !FLAG.test(next)) {
      normalized.push(`${flag}=${flags[++index]}`);
    } else normalized.push(word === STDIN_PATH ? STDIN_PLACEHOLDER : word);
  }
  if (flags.length === words.length) return normalized;
  // yargs gives no positional the words after `--`, and takes a last word "help" for --help.
  const operands = words.slice(flags.length + 1).map((word) => {
    if (word === STDIN_PATH) return STDIN_PLACEHOLDER;
    return /^(-.|help$)/.test(word) ? `./${word}` : word;
  });
  return [...normalized, `--${END_OF_FLAGS}=true`, ...operands];
}

/** Undoes the replacement of `-` in parsed arguments. */
export function restoreStdinPaths(args: object): object {
  const restore = (value: unknown): unknown => (value === STDIN_PLACEHOLDER ? STDIN_PATH : value);
  return Object.fromEntries(
    Object.entries(args).map(([name, value]) => [
      name,
      Array.isArray(value) ? value.map(restore) : restore(value),
    ]),
  );
}

export interface Spill {
  readonly flag: string;
  readonly value: string;
  /** The words after the value, up to the next flag. */
  readonly rest: readonly string[];
}

/** Where more words follow the one path that a flag takes, as when the shell expands `class/*.cor`. */
export function spills(words: readonly string[]): Spill[] {
  const flags = flagsAmong(words);
  return flags.flatMap((flag, at) => {
    if (!/^--(opponents|holdout|from|design)$/.test(flag)) return [];
    const after = flags.slice(at + 1);
    const end = after.findIndex((word) => word.startsWith('-'));
    const [value, ...rest] = end < 0 ? after : after.slice(0, end);
    return rest.length > 0 ? [{ flag, value, rest }] : [];
  });
}
