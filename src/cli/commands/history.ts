import { isDeepStrictEqual } from 'node:util';
import { formatEstimate } from '../../battle/tally.ts';
import { formatDuration } from '../../runs/inputs/duration.ts';
import { settingsOf } from '../../runs/settings.ts';
import type { Database } from '../../store/database.ts';
import type { StoredGeneration } from '../../store/rows.ts';
import { RunReader, runIds } from '../../store/run-reader.ts';
import { defineCommand } from '../command.ts';
import { csvOption, formatFrom, printCsv } from '../csv.ts';
import { GENERATION_COLUMNS, generationCells } from '../generation-csv.ts';
import { formatCount, note, print, printJson, table } from '../output.ts';
import { runOptions, withRun } from '../stored-run.ts';

type Column = readonly [title: string, cell: (row: StoredGeneration) => string | undefined];

const COLUMNS: readonly Column[] = [
  ['generation', ({ number }) => String(number)],
  ['time', ({ seconds }) => formatDuration(seconds)],
  ['CPU', ({ cpuSeconds }) => (cpuSeconds === undefined ? undefined : formatDuration(cpuSeconds))],
  ['rounds', ({ rounds }) => formatCount(rounds)],
  ['champion', ({ champion }) => String(champion.id)],
  ['score', ({ champion }) => formatEstimate(champion)],
  ['holdout', ({ holdout }) => holdout && formatEstimate(holdout)],
  ['median', ({ median }) => formatEstimate(median)],
];

/** All that a run was asked for, except its seed. */
function getRequest(run: RunReader): object {
  const settings = settingsOf(run);
  // In self-play the seed also draws some of the opponents.
  return {
    ...settings,
    ...(settings.selfPlay && { opponents: [] }),
    hill: run.info.hill,
    plan: run.info.plan,
  };
}

/** `latest`, and the runs directly before it that differ from it only in their seeds. */
function listSeedRuns(database: Database, latest: RunReader): RunReader[] {
  const request = getRequest(latest);
  const runs = [latest];
  for (const id of runIds(database)
    .filter((id) => id < latest.info.id)
    .sort((a, b) => b - a)) {
    const run = new RunReader(database, id);
    const isNewSeed = runs.every(({ info }) => info.seed !== run.info.seed);
    if (!isNewSeed || !isDeepStrictEqual(getRequest(run), request)) break;
    runs.unshift(run);
  }
  return runs;
}

function historyTable(generations: readonly StoredGeneration[]): string {
  const columns = COLUMNS.filter(([, cell]) => generations.some((row) => cell(row) !== undefined));
  return table(
    columns.map(([title]) => title),
    generations.map((row) => columns.map(([, cell]) => cell(row) ?? '-')),
  );
}

export const command = defineCommand(
  (parser) =>
    runOptions(parser)
      .option('csv', csvOption)
      .example('$0 history --csv > run.csv', 'The latest run, or all runs of its --seeds'),

  (args) => {
    const format = formatFrom(args);
    return withRun(args, (reader, database) => {
      const run = reader.info.id;
      const generations = [...reader.generations()];
      if (generations.length === 0) note(`Run ${run} has not finished a generation yet.`);
      if (format === 'json') {
        for (const { number: generation, islands: _, ...row } of generations) {
          printJson({ run, generation, ...row });
        }
      } else if (format === 'csv') {
        const runs = args.run === undefined ? listSeedRuns(database, reader) : [reader];
        const rows = runs.flatMap((each) =>
          Array.from(each.generations(), (row) => ({
            run: each.info.id,
            ...generationCells(row),
            seed: each.info.seed,
          })),
        );
        printCsv(['run', ...GENERATION_COLUMNS, 'seed'], rows);
      } else if (generations.length > 0) print(historyTable(generations));
    });
  },
);
