/** What `score` and `rank` read: some warriors, and the opponents for each of them to meet. */
import { dirname } from 'node:path';
import type { Hill, ReadOptions } from '../machines/contract/hill.ts';
import type { NamedWarrior } from '../program/ast.ts';
import { describeOpponents } from '../runs/inputs/benchmark.ts';
import { isFolder } from '../runs/inputs/files.ts';
import { commandAmong } from './catalogue.ts';
import { type CommonArgs, hillFrom, listOption } from './command.ts';
import { type ErrorRow, readEach } from './error-rows.ts';
import { note, plural, shellWord } from './output.ts';
import { readFighter, readOpponents } from './warriors.ts';
import { spills } from './words.ts';

export const DEFAULT_ROUNDS = 200;

/** Rounds per match. Against a large built-in benchmark they are cut to about `maxTotal` in all. */
export function getDefaultRounds(
  hill: Hill,
  opponentCount: number,
  isBuiltIn: boolean,
  maxTotal: number,
): number {
  if (!isBuiltIn || hill.placements <= DEFAULT_ROUNDS) return DEFAULT_ROUNDS;
  return Math.min(DEFAULT_ROUNDS, Math.ceil(maxTotal / opponentCount));
}

const MAX_SCORE_ROUNDS = 10_000;

/** The rounds per opponent of `score` and `evaluate`, which must give the same results. */
export function getScoreRounds(
  hill: Hill,
  opponentCount: number,
  args: { rounds?: number; opponents?: readonly string[] },
): number {
  const isBuiltIn = args.opponents === undefined;
  return args.rounds ?? getDefaultRounds(hill, opponentCount, isBuiltIn, MAX_SCORE_ROUNDS);
}

export const opponentsOption = listOption(
  "A file or folder of warriors; may be repeated (the hill's benchmark)",
);

/** `--opponents class/*.cor` is a valid line, which scores the class against its first member. */
function warnOfPattern(words: readonly string[], files: readonly string[]): void {
  for (const { value, rest } of spills(words)) {
    if (files.length < 2 || isFolder(value)) continue;
    const folder = dirname(value);
    const strays =
      rest.length < files.length ? rest : rest.filter((file) => dirname(file) === folder);
    const meant = files.filter((file) => !strays.includes(file));
    if (strays.length === 0 || meant.length === 0) continue;
    // A pattern that is narrower than its folder, or spans several, needs the flag for each file.
    const isOneFolder = folder !== '.' && strays.every((file) => dirname(file) === folder);
    const flags = (isOneFolder ? [folder] : [value, ...strays]).map(
      (path) => `--opponents ${shellWord(path)}`,
    );
    note(
      `warning: --opponents takes one file or folder, so ${value} is an opponent, and the ${plural(strays.length, 'file')} after it will be scored. To fight them all: corebreeder ${commandAmong(words)} ${[...meant.map(shellWord), ...flags].join(' ')}`,
    );
  }
}

export function readContest(
  args: CommonArgs & { files: string[]; opponents?: string[] },
  words: readonly string[],
  options?: ReadOptions,
): { hill: Hill; warriors: NamedWarrior[]; errors: ErrorRow[]; opponents: NamedWarrior[] } {
  warnOfPattern(words, args.files);
  const hill = hillFrom(args, args.files, options);
  const { values, errors } = readEach(args.files, (file) => readFighter(hill, file, options));
  const opponents = readOpponents(hill, args.opponents, options);
  if (args.opponents === undefined) note(`Against ${describeOpponents(opponents)}.`);
  return { hill, warriors: values, errors, opponents };
}
