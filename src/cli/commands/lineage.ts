import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { designNotes, exportAncestor } from '../../lineage/annotated-export.ts';
import { creditNote } from '../../lineage/credits.ts';
import { graphOf } from '../../lineage/graph.ts';
import {
  type Ancestor,
  addMakeups,
  ancestorFinder,
  type Lineage,
  provenance,
  traceLineage,
} from '../../lineage/lineage.ts';
import { formatGain, type Measurement } from '../../lineage/measurement/measurement.ts';
import { withEarlierSelf } from '../../runs/earlier-run.ts';
import { withPath } from '../../runs/inputs/files.ts';
import { measureLineCached, readLine } from '../../runs/line-measurement.ts';
import type { Database } from '../../store/database.ts';
import type { RunReader } from '../../store/run-reader.ts';
import { printStyled } from '../colour.ts';
import { defineCommand, textOption, threadsFrom, threadsOption } from '../command.ts';
import { csvOption, formatFrom, printCsv } from '../csv.ts';
import { formatMilestones, formatSteps, type MeasuredSteps } from '../lineage-text.ts';
import { checkNotOpponentOf } from '../opponent-files.ts';
import { note, plural, print, printJson } from '../output.ts';
import { writeWhole } from '../output-files.ts';
import { withProgress } from '../progress.ts';
import { runOptions, warriorId, withRun } from '../stored-run.ts';
import { sourceText, writeWarrior } from '../warriors.ts';

/** The files are named by id alone, padded so that they sort by age. */
function writeDirectory(run: RunReader, ancestors: readonly Ancestor[], directory: string): void {
  const { hill, info } = run;
  withPath(directory, () => mkdirSync(directory, { recursive: true }));
  const digits = String(ancestors.at(-1)?.id).length;
  for (const ancestor of addMakeups(run, ancestors)) {
    const name = String(ancestor.id).padStart(digits, '0') + hill.files.extension;
    checkNotOpponentOf(run, join(directory, name));
    writeWarrior(hill, exportAncestor(hill, info, ancestor), join(directory, name));
  }
  note(`Wrote ${plural(ancestors.length, 'warrior')} to ${directory}`);
}

interface LineageArgs {
  readonly all?: boolean;
  readonly mainLine?: boolean;
  readonly threads?: number;
}

interface MeasuredLineage extends Lineage {
  /** Missing if the main line cannot be measured. */
  readonly measurement?: Measurement;
  readonly measuredSteps: MeasuredSteps;
}

async function measureLineage(
  run: RunReader,
  lineage: Lineage,
  args: LineageArgs,
): Promise<MeasuredLineage> {
  const result = await withProgress('measuring the main line', (onProgress) =>
    measureLineCached(readLine(run, lineage), {
      threads: threadsFrom(args),
      onProgress,
      notify: note,
    }),
  );
  if ('error' in result) {
    note(`The main line cannot be measured, so no gains are given: ${result.error}`);
    process.exitCode = 1;
    return { ...lineage, measuredSteps: new Map() };
  }
  const measuredSteps = new Map(lineage.mainLine.map((id, step) => [id, result.steps[step]]));
  return { ...lineage, measurement: result, measuredSteps };
}

function selectAncestors(lineage: Lineage, { mainLine }: LineageArgs): readonly Ancestor[] {
  return mainLine ? lineage.mainLine.map(ancestorFinder(lineage)) : lineage.ancestors;
}

function printAsJson(run: RunReader, lineage: MeasuredLineage, args: LineageArgs): void {
  const mainLine = new Set(lineage.mainLine);
  for (const ancestor of addMakeups(run, selectAncestors(lineage, args))) {
    const { program: _, sourceOrigin: __, founderIndex: ___, ...facts } = ancestor;
    const step = lineage.measuredSteps.get(ancestor.id);
    printJson({
      ...facts,
      measured: step && { score: step.score, margin: step.margin },
      change: step?.gain,
      mainLine: mainLine.has(ancestor.id),
      milestone: step?.isMilestone ?? false,
      source: sourceText(run.hill, exportAncestor(run.hill, run.info, ancestor)),
    });
  }
}

const CSV_COLUMNS = [
  ...(['id', 'generation', 'parent', 'mate', 'provenance', 'score', 'margin'] as const),
  ...([
    'measuredScore',
    'measuredMargin',
    'change',
    'changeMargin',
    'mainLine',
    'milestone',
  ] as const),
];

function printAsCsv(lineage: MeasuredLineage, args: LineageArgs): void {
  const mainLine = new Set(lineage.mainLine);
  const rows = selectAncestors(lineage, args).map((ancestor) => {
    const { id, generation, parents, score, margin } = ancestor;
    const step = lineage.measuredSteps.get(id);
    return {
      ...{ id, generation, parent: parents.at(0), mate: parents.at(1), score, margin },
      provenance: provenance(ancestor),
      ...{ measuredScore: step?.score, measuredMargin: step?.margin },
      ...{ change: step?.gain?.score, changeMargin: step?.gain?.margin },
      ...{ mainLine: Number(mainLine.has(id)), milestone: Number(step?.isMilestone ?? false) },
    };
  });
  printCsv(CSV_COLUMNS, rows);
}

function printAsText({ hill, info }: RunReader, lineage: MeasuredLineage, args: LineageArgs): void {
  const { warrior, ancestors, mainLine, measurement, measuredSteps } = lineage;
  const showsEachStep = args.all || args.mainLine;
  printStyled(
    showsEachStep
      ? formatSteps(hill, lineage, selectAncestors(lineage, args), measuredSteps)
      : formatMilestones(hill, lineage, measuredSteps),
  );
  const size = `${plural(ancestors.length - 1, 'ancestor')}, ${mainLine.length - 1} on its main line`;
  print(`Warrior ${warrior.id} of run ${info.id}, on hill ${info.hill}, has ${size}.`);
  if (measurement && mainLine.length > 1) {
    const { rise, roundCount, opponentCount } = measurement;
    const method = `${plural(roundCount, 'round')} against ${plural(opponentCount, 'opponent')}`;
    print(`Its gain over the founder is ${formatGain(rise)}, measured afresh in ${method}.`);
  }
  for (const sentence of [...warrior.credits.map(creditNote), ...designNotes(warrior)])
    print(`${sentence}.`);
  if (showsEachStep) return;
  if (measurement?.steps.some(({ isMilestone }) => !isMilestone))
    print('These are the milestones; --main-line shows each step.');
  if (mainLine.length < ancestors.length) print('--all also shows the ancestry of the mates.');
}

/** A main line that begins in an earlier run is told from there. */
async function printWithEarlierRuns(
  run: RunReader,
  database: Database,
  lineage: Lineage,
  args: LineageArgs,
): Promise<void> {
  const founder = ancestorFinder(lineage)(lineage.mainLine[0]);
  const isFound = await withEarlierSelf(run, database, founder, async (earlier, opened, id) => {
    await printWithEarlierRuns(earlier, opened, traceLineage(earlier, id), args);
    print('');
  });
  if (founder.heritage && !isFound) {
    note(`The lineage begins in ${founder.heritage.database}, which is not here as it was.`);
  }
  printAsText(run, await measureLineage(run, lineage, args), args);
}

export const command = defineCommand(
  (parser) =>
    runOptions(parser)
      .positional('id', { type: 'string', describe: 'The warrior (the champion)' })
      .options({
        all: { describe: 'Show every ancestor, not only the milestones', type: 'boolean' },
        'main-line': {
          describe: 'Show or write each step from first parent to child, and no other',
          type: 'boolean',
        },
        dot: textOption('Write the family tree to this file, for Graphviz'),
        folder: textOption('Write each ancestor to this folder, as a tournament file'),
        csv: csvOption,
        threads: threadsOption,
      })
      .conflicts('all', 'main-line')
      .example('$0 lineage --dot tree.dot', 'Then draw it: dot -Tsvg tree.dot > tree.svg'),

  (args) =>
    withRun(args, async (run, database) => {
      const format = formatFrom(args);
      const lineage = traceLineage(run, warriorId(run, args.id));
      const chosen = selectAncestors(lineage, args);
      if (args.folder !== undefined) writeDirectory(run, chosen, args.folder);
      if (args.dot !== undefined) {
        checkNotOpponentOf(run, args.dot);
        writeWhole(args.dot, graphOf(chosen, lineage.mainLine));
        note(`Wrote a graph of ${plural(chosen.length, 'warrior')} to ${args.dot}`);
      }
      if (format === 'json') printAsJson(run, await measureLineage(run, lineage, args), args);
      else if (format === 'csv') printAsCsv(await measureLineage(run, lineage, args), args);
      else if (args.folder === undefined && args.dot === undefined) {
        await printWithEarlierRuns(run, database, lineage, args);
      }
    }),
);
