import { formatEstimate } from '../../battle/tally.ts';
import type { ChildCounts, OperatorRecords } from '../../evolution/records.ts';
import { annotatedExport } from '../../lineage/annotated-export.ts';
import { elitesOf } from '../../lineage/elites.ts';
import { oneLine } from '../../program/text.ts';
import { describeOpponents } from '../../runs/inputs/benchmark.ts';
import { formatDuration } from '../../runs/inputs/duration.ts';
import { CURRENT_SEARCH_SETTINGS } from '../../runs/inputs/search-settings.ts';
import { championPlaces } from '../../runs/ranking/champion.ts';
import { settingsOf } from '../../runs/settings.ts';
import type { StoredGeneration } from '../../store/rows.ts';
import { RunReader, runIds } from '../../store/run-reader.ts';
import { defineCommand } from '../command.ts';
import { csvOption, formatFrom, printCsv } from '../csv.ts';
import { GENERATION_COLUMNS, generationCells } from '../generation-csv.ts';
import { formatCount, print, printJson, table } from '../output.ts';
import { placeSentences } from '../places.ts';
import { runOptions, withRun } from '../stored-run.ts';
import { markedListing } from '../warriors.ts';

const FATES: Record<keyof ChildCounts, string> = {
  kept: 'kept',
  outraced: 'outraced',
  repeat: 'tried before',
  overran: 'past the work limit',
};

const LEGENDS = {
  archive:
    'An elite is the best warrior of one strategy. Its score is of that many fresh rounds, with a 95% interval.',
  islands:
    "The busiest populations: the latest warrior that each sent to the archive, the games\nthat a child must survive there, and the island's share of the active islands' work.",
  operators: 'A child is kept if it joins its island. It counts for each operator that made it.',
};

function describeChampion(run: RunReader, latest: StoredGeneration): string {
  const since = run.getChampionSince() ?? latest;
  const opponents = describeOpponents(run.setup().opponents);
  const age = formatDuration(latest.seconds - since.seconds);
  return `Scores are points per 100 rounds against ${opponents}.\nThe champion last changed in generation ${since.number}, ${age} before the latest.`;
}

function runTable(runs: readonly RunReader[]): string {
  const hasLeague = runs.some((run) => run.latestGeneration()?.rating !== undefined);
  const rows = runs.map((run) => {
    const { id, hill, seed, startedAt } = run.info;
    const start = [
      id,
      hill,
      seed,
      run.progress().state,
      `${startedAt.slice(0, 16).replace('T', ' ')}Z`,
    ];
    const latest = run.latestGeneration();
    if (!latest) return [...start, ...new Array<string>(hasLeague ? 6 : 5).fill('')];
    const { number, seconds, champion, holdout, rating } = latest;
    const scores = [formatEstimate(champion), holdout ? formatEstimate(holdout) : '-'];
    if (hasLeague) scores.push(String(rating ?? '-'));
    return [...start, formatDuration(seconds), number, champion.id, ...scores];
  });
  return table(
    [
      'run',
      'hill',
      'seed',
      'state',
      'started',
      'time',
      'generation',
      'champion',
      'score',
      'holdout',
      ...(hasLeague ? ['rating'] : []),
    ],
    rows,
  );
}

function islandTable({ islands }: StoredGeneration): string {
  const rows = islands.flatMap((each, at) => {
    if (!each) return [];
    const share = each.share ? `${Math.round(100 * each.share)}%` : '-';
    return [[(each.line ?? at) + 1, each.best, formatEstimate(each), each.games, share]];
  });
  return table(['island', 'nominee', 'score', 'games', 'work'], rows);
}

function archiveTable(run: RunReader): string {
  const rows = elitesOf(run).map((elite) => {
    const { program, design } = run.warrior(elite.id).genome;
    const { rounds = 0, wins = 0, ties = 0 } = elite.evidence?.tally ?? {};
    const shares = [wins, ties].map((count) =>
      rounds ? `${Math.round((100 * count) / rounds)}%` : '-',
    );
    const facts = [
      formatCount(rounds),
      ...shares,
      program.instructions.length,
      oneLine(design?.name ?? ''),
    ];
    return [elite.id, formatEstimate(elite), ...facts];
  });
  return table(['elite', 'score', 'rounds', 'wins', 'ties', 'length', 'design'], rows);
}

function operatorTable(operators: OperatorRecords): string {
  const rows = Object.entries(operators)
    .sort(([, a], [, b]) => b.kept - a.kept)
    .map(([name, { tried, kept }]) => [
      name,
      ...[tried, kept].map(formatCount),
      `${((100 * kept) / Math.max(1, tried)).toFixed(1)}%`,
    ]);
  return table(['operator', 'tried', 'kept', 'kept share'], rows);
}

function getExternalDetails(run: RunReader, latest: StoredGeneration): string[] {
  const rows = elitesOf(run).map((elite) => {
    const { id = '', note = '' } = run.warrior(elite.id).candidate ?? {};
    return [elite.id, formatEstimate(elite), oneLine(id), oneLine(note).slice(0, 48)];
  });
  return [
    `Run ${run.info.id} records an external search: ${formatCount(latest.warriors)} candidates, ${formatCount(latest.rounds)} rounds.`,
    ...placeSentences(championPlaces(run)),
    describeChampion(run, latest),
    table(['warrior', 'score', 'id', 'note'], rows),
  ];
}

function details(run: RunReader): string[] {
  const latest = run.latestGeneration();
  if (!latest) return [`Run ${run.info.id} has not finished a generation yet.`];
  const { children, operators } = run.totals();
  const fates = Object.entries(FATES).map(
    ([fate, words]) => `${formatCount(children[fate as keyof ChildCounts])} ${words}`,
  );
  const { program } = run.warrior(latest.champion.id).genome;
  const code = markedListing(run.hill, program);
  const listing = [`The champion, warrior ${latest.champion.id}:`, ...code].join('\n');
  if (run.isExternal) return [...getExternalDetails(run, latest), listing];
  return [
    `Run ${run.info.id}: ${formatCount(latest.rounds)} rounds, ${formatCount(latest.warriors)} warriors stored, median ${formatEstimate(latest.median)}.\nChildren: ${fates.join(', ')}.`,
    ...placeSentences(championPlaces(run)),
    describeChampion(run, latest),
    `${archiveTable(run)}\n${LEGENDS.archive}`,
    `${islandTable(latest)}\n${LEGENDS.islands}`,
    `${operatorTable(operators)}\n${LEGENDS.operators}`,
    listing,
  ];
}

function runJson(run: RunReader): object {
  const { id, ...info } = run.info;
  const { number: generation, ...latest } = run.latestGeneration() ?? { number: null };
  const archive = elitesOf(run).map(({ evidence, ...elite }) => ({
    ...elite,
    rounds: evidence?.tally.rounds,
  }));
  return {
    ...{ run: id, ...info, state: run.progress().state, generation, ...latest },
    ...{ ...championPlaces(run), archive, ...run.totals(), settings: settingsOf(run) },
  };
}

function printRunsAsCsv(runs: readonly RunReader[]): void {
  const rows = runs.map((run) => {
    const { id, hill, seed, startedAt } = run.info;
    const latest = run.latestGeneration();
    const search = Object.entries(settingsOf(run).search).map(([name, value]) => [
      name,
      typeof value === 'object'
        ? JSON.stringify(value)
        : typeof value === 'number'
          ? value
          : String(value),
    ]);
    return {
      ...Object.fromEntries(search),
      ...{ run: id, hill, seed, state: run.progress().state, startedAt },
      ...(latest && generationCells(latest)),
      name: latest && annotatedExport(run, latest.champion.id).name,
      ...championPlaces(run),
    };
  });
  const start = ['run', 'hill', 'seed', 'state', 'startedAt', ...GENERATION_COLUMNS];
  printCsv([...start, 'name', 'place', 'holdoutPlace', ...CURRENT_SEARCH_SETTINGS], rows);
}

export const command = defineCommand(
  (parser) => runOptions(parser).option('csv', csvOption),

  (args) => {
    const format = formatFrom(args);
    return withRun(args, (chosen, database) => {
      const ids = args.run === undefined ? runIds(database) : [args.run];
      const runs = ids.map((id) => new RunReader(database, id));
      if (format === 'json') for (const run of runs) printJson(runJson(run));
      else if (format === 'csv') printRunsAsCsv(runs);
      else print([runTable(runs), ...details(chosen)].join('\n\n'));
    });
  },
);
