import { formatEstimate } from '../../battle/tally.ts';
import { tournament } from '../../battle/tournament.ts';
import { InputError } from '../../program/diagnostics.ts';
import { oneLine } from '../../program/text.ts';
import {
  defineCommand,
  filesPositional,
  hillFrom,
  numberOption,
  threadsFrom,
  threadsOption,
} from '../command.ts';
import { csvOption, formatFrom, printCsv } from '../csv.ts';
import { getErrorColumns, printErrorRows, readEach } from '../error-rows.ts';
import { print, printJson, table } from '../output.ts';
import { RESULT_COLUMNS, resultOf } from '../results.ts';
import { readOpponents } from '../warriors.ts';

const DEFAULT_ROUNDS = 100;

export const command = defineCommand(
  (parser) =>
    parser.positional('paths', filesPositional('Warriors, or folders of them')).options({
      rounds: {
        ...numberOption('--rounds', `Rounds per match (${DEFAULT_ROUNDS})`, 1),
        alias: 'r',
      },
      position: { ...numberOption('-F', 'Place each match as "battle -F" does', 0), alias: 'F' },
      'every-placement': { describe: 'Play every placement once', type: 'boolean', alias: 'P' },
      csv: csvOption,
      threads: threadsOption,
    }),

  async (args) => {
    const format = formatFrom(args);
    const hill = hillFrom(args, args.paths, { rounds: args.rounds ?? DEFAULT_ROUNDS, warriors: 2 });
    // A hill with only a few placements, such as two seats, has no more than those to play.
    const playsAll =
      args.everyPlacement || (args.rounds === undefined && hill.placements <= DEFAULT_ROUNDS);
    const match = hill.referee.matchOptions(hill, {
      rounds: args.rounds ?? DEFAULT_ROUNDS,
      ...(args.position === undefined ? {} : { position: args.position }),
      ...(playsAll ? { everyPlacement: true } : {}),
    });
    const { values, errors } = readEach(args.paths, (path) =>
      readOpponents(hill, path, { rounds: match.rounds, warriors: 2 }),
    );
    const entrants = values.flat();
    if (entrants.length < 2) {
      const causes = errors.map(({ error }) => error);
      throw new InputError([...causes, 'a tournament needs at least two warriors'].join('\n'));
    }
    const programs = entrants.map(({ program }) => program);
    const { ranking, matches } = await tournament(hill, programs, match, threadsFrom(args));

    if (format === 'json') {
      printJson({
        hill: hill.name,
        ranking: [
          ...ranking.map(({ entrant, score, margin }) => ({
            file: entrants[entrant].file,
            score,
            margin,
          })),
          ...errors,
        ],
        matches: matches.map(({ pair, standings }) => ({
          files: pair.map((entrant) => entrants[entrant].file),
          wins: standings.map(({ wins }) => wins),
          ties: standings[0].ties,
        })),
      });
      return;
    }
    const rows = ranking.map((place, at) => {
      const { name, author, file } = entrants[place.entrant];
      return { rank: at + 1, file, name, author, ...resultOf(place, place.total) };
    });
    if (format === 'csv')
      return printCsv(
        ['rank', 'file', 'name', 'author', ...RESULT_COLUMNS, ...getErrorColumns(errors)],
        [...rows, ...errors],
      );
    const cells = rows.map((row) => [
      row.rank,
      formatEstimate(row),
      row.wins,
      row.ties,
      row.losses,
      oneLine(row.name).slice(0, 32),
      row.file,
    ]);
    print(table(['rank', 'score', 'wins', 'ties', 'losses', 'name', 'file'], cells));
    printErrorRows(errors);
  },
);
