import { benchmark } from '../../battle/benchmark.ts';
import { matchScore } from '../../battle/match-score.ts';
import { formatEstimate } from '../../battle/tally.ts';
import { oneLine } from '../../program/text.ts';
import {
  defineCommand,
  filesPositional,
  MAX_SEED,
  numberOption,
  threadsFrom,
  threadsOption,
} from '../command.ts';
import { DEFAULT_ROUNDS, getScoreRounds, opponentsOption, readContest } from '../contest.ts';
import { csvOption, formatFrom, printCsv } from '../csv.ts';
import { type ErrorRow, getErrorColumns, mergeErrorRows, printErrorRows } from '../error-rows.ts';
import { print, printJson, table } from '../output.ts';
import { RESULT_COLUMNS, type Result, resultOf } from '../results.ts';

interface Row extends Result {
  readonly file: string;
  readonly name: string;
  readonly opponents: readonly (Result & { readonly file: string; readonly name: string })[];
}

function printText(rows: readonly Row[], each: boolean): void {
  const figures = ['score', 'wins', 'ties', 'losses'];
  const cells = (row: Result): (string | number)[] => [
    formatEstimate(row),
    row.wins,
    row.ties,
    row.losses,
  ];
  for (const { file, opponents } of each ? rows : []) {
    const lines = opponents.map((row) => [...cells(row), oneLine(row.name).slice(0, 32), row.file]);
    print(`${file} against:\n${table([...figures, 'name', 'opponent'], lines)}\n`);
  }
  print(
    table(
      [...figures, 'warrior'],
      rows.map((row) => [...cells(row), row.file]),
    ),
  );
}

function printEachAsCsv(
  files: readonly string[],
  rows: readonly Row[],
  errors: readonly ErrorRow[],
): void {
  const pairings = rows.flatMap(({ file, name, opponents }) =>
    opponents.map((row) => ({
      ...row,
      file,
      name,
      opponentFile: row.file,
      opponentName: row.name,
    })),
  );
  printCsv(
    ['file', 'name', 'opponentFile', 'opponentName', ...RESULT_COLUMNS, ...getErrorColumns(errors)],
    mergeErrorRows(files, pairings, errors),
  );
}

export const command = defineCommand(
  (parser) =>
    parser
      .positional('files', filesPositional('The warriors to score'))
      .options({
        opponents: opponentsOption,
        rounds: numberOption('--rounds', `Rounds per opponent (up to ${DEFAULT_ROUNDS})`, 1),
        seed: numberOption('--seed', 'Seeds the placements (1)', 0, MAX_SEED),
        each: { describe: 'Also give the result against each opponent', type: 'boolean' },
        csv: csvOption,
        threads: threadsOption,
      })
      .epilogue(
        'A score is points per 100 rounds, with its 95% interval. Where --rounds is enough for every placement, each is played once, and the score is exact unless a warrior reads p-space.',
      ),

  async (args, words) => {
    const format = formatFrom(args);
    const options = { rounds: args.rounds ?? DEFAULT_ROUNDS };
    const { hill, warriors, errors, opponents } = readContest(args, words, options);
    const rounds = getScoreRounds(hill, opponents.length, args);
    const results = await benchmark(
      hill,
      warriors.map(({ program }) => program),
      opponents.map(({ program }) => program),
      { rounds, seed: args.seed ?? 1, threads: threadsFrom(args) },
    );
    const rows = results.map(
      (result, at): Row => ({
        file: warriors[at].file,
        ...resultOf(result, result.total),
        name: warriors[at].name,
        opponents: result.byOpponent.map((tally, other) => ({
          file: opponents[other].file,
          ...resultOf(matchScore(tally), tally),
          name: opponents[other].name,
        })),
      }),
    );
    if (format === 'text') {
      if (rows.length > 0) printText(rows, args.each ?? false);
      printErrorRows(errors);
    } else if (format === 'json') {
      for (const row of mergeErrorRows(args.files, rows, errors)) {
        printJson({ ...row, hill: hill.name, ...(!args.each && { opponents: undefined }) });
      }
    } else if (args.each) printEachAsCsv(args.files, rows, errors);
    else {
      const columns = ['file', 'name', ...RESULT_COLUMNS, ...getErrorColumns(errors)] as const;
      printCsv(columns, mergeErrorRows(args.files, rows, errors));
    }
  },
);
