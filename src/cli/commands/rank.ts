import { challenge } from '../../runs/ranking/challenge.ts';
import {
  defineCommand,
  filesPositional,
  numberOption,
  threadsFrom,
  threadsOption,
} from '../command.ts';
import { DEFAULT_ROUNDS, getDefaultRounds, opponentsOption, readContest } from '../contest.ts';
import { csvOption, formatFrom } from '../csv.ts';
import { mergeErrorRows, printErrorRows } from '../error-rows.ts';
import { aside, print, printJson } from '../output.ts';
import { withProgress } from '../progress.ts';
import { challengeJson, challengeText, printChallengesAsCsv } from '../rank-report.ts';

/** Per warrior: the benchmark first plays a round robin. */
const MAX_BENCHMARK_ROUNDS = 3000;
const DEFAULT_SIZE = 20;

export const command = defineCommand(
  (parser) =>
    parser
      .positional('files', filesPositional('The challengers; each meets the hill by itself'))
      .options({
        opponents: opponentsOption,
        size: numberOption('--size', `How many warriors stay on the hill (${DEFAULT_SIZE})`, 2),
        rounds: numberOption('--rounds', `Rounds per match (up to ${DEFAULT_ROUNDS})`, 1),
        csv: csvOption,
        threads: threadsOption,
      })
      .example('$0 rank best.red --hill 94nop --opponents hill/', 'Would it stay on the hill?')
      .epilogue(
        'The opponents first play each other, which is slow for a large folder. Those matches are kept, also after Ctrl-C, and "evolve" and "status" then give the place of a champion.',
      ),

  async (args, words) => {
    const format = formatFrom(args);
    const { size = DEFAULT_SIZE } = args;
    // Read as a run reads them, with no ROUNDS, so that a run's opponents are found in the cache.
    const { hill, warriors, errors, opponents } = readContest(args, words);
    const isBuiltIn = args.opponents === undefined;
    const rounds =
      args.rounds ?? getDefaultRounds(hill, opponents.length, isBuiltIn, MAX_BENCHMARK_ROUNDS);
    const terms = { rounds, size, threads: threadsFrom(args), notify: aside, watch: withProgress };
    const outcomes = warriors.length > 0 ? await challenge(hill, warriors, opponents, terms) : [];
    if (format === 'csv') printChallengesAsCsv(outcomes, errors);
    else if (format === 'text') {
      if (outcomes.length > 0)
        print(outcomes.map((each) => challengeText(each, size)).join('\n\n'));
      printErrorRows(errors);
    } else {
      const rows = outcomes.map((each) => challengeJson(each, size));
      for (const row of mergeErrorRows(args.files, rows, errors))
        printJson({ ...row, hill: hill.name });
    }
  },
);
