/** Tournament programs bundle flags, attach values and bind flags to the next file, which yargs cannot. */
import type { Flag } from '../../machines/contract/referee.ts';
import type { SettingValue } from '../../machines/contract/settings.ts';
import { didYouMean, UsageError } from '../../program/diagnostics.ts';
import { STDIN_PATH } from './stdin.ts';
import { wholeNumber } from './whole-number.ts';

type Values = Record<string, SettingValue>;

export interface Word {
  readonly text: string;
  /** FILE:LINE, unless the word comes from the command line. */
  readonly location?: string;
}

/** The words after it are not parsed. */
export const END_OF_WORDS = '$';

export interface RefereeArguments {
  readonly flags: Values;
  readonly files: readonly (Pick<Word, 'location'> & { file: string; flags: Values })[];
  /** The values of `--set`, the one flag that may be repeated. */
  readonly assignments: readonly string[];
}

/** A comment, a quoted string, or a bare word. */
const WORD = /;.*|"([^"]*)"|'([^']*)'|[^\s;]+/g;

/** The words of one line of an options file, without its comment. */
export function splitWords(line: string, location: string): Word[] {
  return Array.from(line.matchAll(WORD))
    .filter(([whole]) => !whole.startsWith(';'))
    .map(([whole, double, single]) => ({ text: double ?? single ?? whole, location }));
}

/** The flag that `word` starts with, and the rest of the word. */
function matchFlag(word: string, known: readonly Flag[]): { flag: Flag; rest: string } {
  const [name, ...value] = word.split('=');
  const whole = known.find(({ spellings }) => spellings.includes(name));
  // In "-b=", the sign is the next flag of a bundle.
  const isBundle = whole?.type === 'boolean' && name.length === 2;
  if (whole && !isBundle) return { flag: whole, rest: value.join('=') };
  const short = known.find(({ spellings }) => spellings.includes(word.slice(0, 2)));
  if (short) return { flag: short, rest: word.slice(2) };
  const allSpellings = known.flatMap(({ spellings }) => spellings);
  const hint = name.length > 2 ? didYouMean(name, allSpellings) : '';
  throw new UsageError(
    `battle has no flag ${name} on this hill.${hint} "corebreeder battle --help" lists them.`,
  );
}

const BOOLEAN_WORDS = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

/** The value in `--strict=yes`. */
export function parseBooleanFlag(flag: string, text: string): boolean {
  const value = BOOLEAN_WORDS.get(text.toLowerCase());
  if (value !== undefined) return value;
  throw new UsageError(`${flag} takes no value, or true or false, not "${text}"`);
}

export function parseRefereeArguments(
  words: readonly Word[],
  known: readonly Flag[],
): RefereeArguments {
  const flags: Values = {};
  const files: RefereeArguments['files'][number][] = [];
  const assignments: string[] = [];
  let nextFileFlags: Values = {};
  let onlyFiles = false;
  const queue = [...words];

  const addFile = ({ text, location }: Word): void => {
    files.push({ file: text, flags: nextFileFlags, location });
    nextFileFlags = {};
  };
  const readFlag = (word: Word): void => {
    const { flag, rest } = matchFlag(word.text, known);
    const values = flag.perWarrior ? nextFileFlags : flags;
    const [spelling] = flag.spellings;
    if (flag.type === 'boolean') {
      const hasValue = /^--[^=]+=/.test(word.text);
      values[flag.name] = hasValue ? parseBooleanFlag(spelling, rest) : true;
      if (rest !== '' && !hasValue) queue.unshift({ ...word, text: `-${rest}` });
      return;
    }
    const text = rest || queue.shift()?.text;
    if (text === undefined) throw new UsageError(`${spelling} needs a value`);
    if (flag.name === 'set') assignments.push(text);
    else values[flag.name] = flag.type === 'number' ? wholeNumber(spelling, text, 0) : text;
  };
  const readWord = (word: Word): void => {
    const { text } = word;
    // "3-" stands for three warriors on stdin.
    const stdinCount = Number(/^([1-9]\d{0,2})-$/.exec(text)?.[1] ?? 0);
    if (onlyFiles || text === STDIN_PATH) addFile(word);
    else if (text === '--') onlyFiles = true;
    else if (text === END_OF_WORDS) queue.length = 0;
    else if (stdinCount > 0) {
      for (let index = 0; index < stdinCount; index++) addFile({ ...word, text: STDIN_PATH });
    } else if (text.startsWith('-')) readFlag(word);
    else addFile(word);
  };

  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    try {
      readWord(word);
    } catch (error) {
      if (!(error instanceof UsageError && word.location)) throw error;
      throw new UsageError(`${word.location}: ${error.message}`);
    }
  }
  if (Object.keys(nextFileFlags).length > 0)
    throw new UsageError('a flag for one warrior must stand before its file');
  return { flags, files, assignments };
}
