import { Random } from '../../battle/random.ts';
import { formatEstimate } from '../../battle/tally.ts';
import { type Knockout, measureKnockouts } from '../../lineage/anatomy/knockouts.ts';
import {
  createSeries,
  getDefaultRoundCount,
  type Opposition,
} from '../../lineage/anatomy/series.ts';
import { type ListingRow, listSource } from '../../lineage/anatomy/source-listing.ts';
import { annotatedExport } from '../../lineage/annotated-export.ts';
import { scoreOf } from '../../lineage/scores.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { Program } from '../../program/ast.ts';
import { decodeVerbatim, oneLine } from '../../program/text.ts';
import { readSourceFile } from '../../runs/inputs/files.ts';
import { anatomyOf } from '../../variation/designs/anatomy.ts';
import {
  type BenchmarkArgs,
  benchmarkOptions,
  readOpposition,
  readRunOpposition,
} from '../benchmark-options.ts';
import { defineCommand, MAX_SEED, numberOption, selectHill } from '../command.ts';
import { csvOption, formatFrom, printCsv } from '../csv.ts';
import { plural, print, printJson, table } from '../output.ts';
import { withProgress } from '../progress.ts';
import { type RunArgs, runOptions, warriorId, withRun } from '../stored-run.ts';
import { readFighter, sourceText } from '../warriors.ts';

const DEFAULT_GAMES = 1000;
const BAR_WIDTH = 20;
/** A smaller loss in the margin of wins prints as 0.0. */
const MIN_MARGIN_LOSS = 0.05;

interface Subject {
  readonly title: string;
  readonly program: Program;
  readonly rows: readonly ListingRow[];
  readonly opposition: Opposition;
}

type InstructionResult = ListingRow & Knockout;
type StageResult = { readonly stage: string; readonly instructionCount: number } & Knockout;

function readFileSubject(hill: Hill, file: string): Omit<Subject, 'opposition'> {
  let isSource = false;
  const warrior = readFighter(hill, file, {
    onSourceMap: () => {
      isSource = true;
    },
  });
  const text = isSource ? decodeVerbatim(readSourceFile(file)) : sourceText(hill, warrior);
  return { title: file, program: warrior.program, rows: listSource(hill, warrior.program, text) };
}

async function readSubject(args: RunArgs & BenchmarkArgs & { warrior?: string }): Promise<Subject> {
  const file = args.warrior !== undefined && !/^\d+$/.test(args.warrior) ? args.warrior : undefined;
  if (file !== undefined && args.db === undefined && args.run === undefined) {
    const hill = selectHill(args, [file]);
    return { ...readFileSubject(hill, file), opposition: readOpposition(args, hill) };
  }
  return withRun(args, (run) => {
    const { hill } = run;
    const id = warriorId(run, file === undefined ? args.warrior : undefined);
    const opposition = readRunOpposition(args, run, scoreOf(run, id).lineup);
    if (file !== undefined) return { ...readFileSubject(hill, file), opposition };
    const { genome } = run.warrior(id);
    const text = sourceText(hill, annotatedExport(run, id));
    const stages = anatomyOf(genome, hill, run.designs())?.stages;
    const rows = listSource(hill, genome.program, text, stages);
    return { title: `Warrior ${id}`, program: genome.program, rows, opposition };
  });
}

/** The loss, and a bar for its share of `wholeScore` if it is significant. */
function formatKnockout(knockout: Knockout, wholeScore: number): string[] {
  if ('untested' in knockout) return ['', knockout.untested];
  const { loss, marginLoss = 0 } = knockout;
  const text = formatEstimate(loss);
  if (loss.score < -loss.margin) return [text, 'better without'];
  if (loss.score > loss.margin) {
    return [text, '█'.repeat(Math.ceil((BAR_WIDTH * loss.score) / wholeScore))];
  }
  return [text, marginLoss >= MIN_MARGIN_LOSS ? `wins narrower by ${marginLoss.toFixed(1)}` : ''];
}

function printTables(
  { start }: Program,
  instructions: readonly InstructionResult[],
  stages: readonly StageResult[],
  wholeScore: number,
): void {
  const instructionRows = instructions.map((row) => [
    row.index,
    row.label ?? '',
    `${row.index === start ? '>' : ' '} ${row.source}`,
    ...formatKnockout(row, wholeScore),
  ]);
  print(table(['#', 'label', '  instruction', 'lost if blank', ''], instructionRows));
  if (stages.length === 0) return;
  const stageRows = stages.map((row) => [
    row.stage,
    row.instructionCount,
    ...formatKnockout(row, wholeScore),
  ]);
  print(`\n${table(['stage', 'instructions', 'lost if all are blank', ''], stageRows)}`);
}

function printResultsAsCsv(results: readonly (InstructionResult | StageResult)[]): void {
  const rows = results.map((result) => ({
    ...result,
    kind: 'index' in result ? 'instruction' : 'stage',
    loss: 'loss' in result ? result.loss.score : undefined,
    margin: 'loss' in result ? result.loss.margin : undefined,
  }));
  const location = ['kind', 'index', 'line', 'stage', 'label', 'source', 'text'] as const;
  printCsv([...location, 'loss', 'margin', 'marginLoss', 'untested'], rows);
}

export const command = defineCommand(
  (parser) =>
    benchmarkOptions(runOptions(parser))
      .positional('warrior', {
        type: 'string',
        describe: "A stored warrior's id, or a file (the champion)",
      })
      .options({
        games: numberOption('--games', `Games per instruction (${DEFAULT_GAMES})`, 2, 1e7),
        seed: numberOption('--seed', 'Seeds the placements (1)', 0, MAX_SEED),
        csv: csvOption,
      })
      .epilogue(
        "With no --opponents, a file meets those of the run that --db or --run names, or else the hill's benchmark.",
      ),

  async (args) => {
    const format = formatFrom(args);
    const { title, program, rows, opposition } = await readSubject(args);
    const { hill, description } = opposition;
    const seed = new Random('explain', args.seed ?? 1).seed();
    const roundCount = args.games ?? getDefaultRoundCount(hill, DEFAULT_GAMES);
    const series = createSeries(opposition, program, seed, roundCount);
    const rowsByStage = [...Map.groupBy(rows, ({ stage }) => stage)];
    const stageGroups = rowsByStage.length > 1 ? rowsByStage : [];
    const groups = [...rows.map((row) => [row]), ...stageGroups.map(([, members]) => members)];
    const indices = groups.map((members) => members.map(({ index }) => index));
    const { knockouts, ...whole } = await withProgress('knocking out', (onProgress) =>
      measureKnockouts(opposition, program, indices, series, onProgress),
    );

    const instructions = rows.map((row) => ({ ...row, ...knockouts[row.index] }));
    const stages = stageGroups.map(([stage, members], index) => ({
      ...{ stage, instructionCount: members.length },
      ...knockouts[rows.length + index],
    }));
    const games = series.to * series.rounds;
    if (format === 'csv') printResultsAsCsv([...instructions, ...stages]);
    else if (format === 'json') {
      const { start } = program;
      printJson({
        hill: hill.name,
        against: description,
        ...whole,
        games,
        start,
        instructions,
        stages,
      });
    } else {
      const unit = series.rounds > 1 ? `, as matches of ${series.rounds},` : '';
      const trial = `${plural(games, 'game')}${unit} against ${description}`;
      print(
        `${oneLine(title)} scores ${formatEstimate(whole)} in ${trial}, on hill ${hill.name}.\n`,
      );
      printTables(program, instructions, stages, whole.score);
    }
  },
);
