import { join } from 'node:path';
import { formatEstimate } from '../../battle/tally.ts';
import type { Opposition } from '../../lineage/anatomy/series.ts';
import { type Trim, trimProgram } from '../../lineage/anatomy/trim.ts';
import { annotate } from '../../lineage/annotated-export.ts';
import { traceLineage } from '../../lineage/lineage.ts';
import type { Warrior } from '../../program/ast.ts';
import { UsageError } from '../../program/diagnostics.ts';
import { bestWarriors } from '../../runs/best-warriors.ts';
import { chooseResult, compareWithFounder } from '../../runs/founder-comparison.ts';
import type { RunReader } from '../../store/run-reader.ts';
import { type BenchmarkArgs, benchmarkOptions, readRunOpposition } from '../benchmark-options.ts';
import { defineCommand, numberOption, outputOption, textOption } from '../command.ts';
import { checkNotAmong, checkNotOpponentOf } from '../opponent-files.ts';
import { formatCount, note, plural, print, printJson } from '../output.ts';
import { makeFolder } from '../output-files.ts';
import { withProgress } from '../progress.ts';
import { createSourceDiff, formatChanges } from '../source-diff.ts';
import { runOptions, warriorId, withRun } from '../stored-run.ts';
import {
  checkHeaderText,
  checkWarriorPath,
  commentOption,
  sourceText,
  withComment,
  writeWarrior,
} from '../warriors.ts';

function formatTrim({ dropped, blanked, loss, freshRounds }: Trim, opponents: string): string {
  if (!loss) return `Nothing was trimmed: no instruction is surely dead against ${opponents}.`;
  const cost = `${formatEstimate(loss)} points in ${formatCount(freshRounds)} fresh rounds against ${opponents}`;
  const deeds = Object.entries({ dropped, blanked })
    .filter(([, places]) => places.length > 0)
    .map(
      ([deed, places]) =>
        `${deed} ${plural(places.length, 'instruction')} (at ${places.join(', ')})`,
    );
  return deeds.length > 0
    ? `Trimmed: ${deeds.join(' and ')}. That cost ${cost}.`
    : `Nothing was trimmed: taking out what looked dead cost ${cost}.`;
}

function remarksAfter(remarks: Warrior['remarks'], dropped: readonly number[]): Warrior['remarks'] {
  const moved = (at: number): number => at - dropped.filter((each) => each < at).length;
  return Object.fromEntries(
    Object.entries(remarks ?? {}).map(([at, text]) => [moved(Number(at)), text]),
  );
}

async function trimWarrior(
  whole: Warrior,
  opposition: Opposition,
): Promise<{ warrior: Warrior; report: object }> {
  const outcome = await withProgress('trimming', (onProgress) =>
    trimProgram(opposition, whole.program, onProgress),
  );
  note(formatTrim(outcome, opposition.description));
  const { program, ...report } = outcome;
  const remark = `Dead code trimmed: ${report.dropped.length} dropped, ${report.blanked.length} blanked`;
  const notes = program === whole.program ? whole.notes : [...whole.notes, remark];
  const remarks = remarksAfter(whole.remarks, report.dropped);
  return { warrior: { ...whole, notes, program, remarks }, report };
}

interface ExportArgs extends BenchmarkArgs {
  output?: string;
  name?: string;
  author?: string;
  comment?: string;
  trim?: boolean;
  diff?: boolean;
  json?: boolean;
}

function checkOutput(run: RunReader, output: string, { opponents = [] }: ExportArgs): void {
  checkWarriorPath(run.hill, output);
  checkNotOpponentOf(run, output);
  checkNotAmong(output, opponents);
}

async function exportWarrior(run: RunReader, id: number, args: ExportArgs): Promise<void> {
  checkHeaderText(run.hill, 'name', args.name);
  const ancestor = traceLineage(run, id).warrior;
  const stored = annotate(run.info, ancestor);
  const whole = {
    ...withComment(run.hill, stored, args.comment ?? run.info.plan.comment),
    name: args.name ?? stored.name,
    author: args.author ?? stored.author,
  };
  const cut = args.trim
    ? await trimWarrior(whole, readRunOpposition(args, run, ancestor.lineup))
    : undefined;
  const warrior = cut?.warrior ?? whole;
  const source = sourceText(run.hill, warrior);
  const diff = args.diff
    ? await createSourceDiff(warrior, readRunOpposition(args, run, ancestor.lineup))
    : undefined;
  if (args.output !== undefined) writeWarrior(run.hill, warrior, args.output);
  if (args.json) {
    printJson({ id, hill: run.hill.name, file: args.output, source, trim: cut?.report, diff });
    return;
  }
  if (diff) {
    print(diff.text.replace(/\n$/, ''));
    note(formatChanges(diff));
  } else if (args.output === undefined) print(source);
  if (args.output !== undefined)
    note(`Wrote warrior ${id} to ${args.output}, for hill ${run.hill.name}`);
}

/** The champion, unless it fails to beat the person's source that the run started from. */
async function chooseDefaultId(run: RunReader): Promise<number> {
  const championId = warriorId(run, undefined);
  if (!run.founders().some(({ baseSource }) => baseSource)) return championId;
  const comparison = await compareWithFounder(run, new AbortController().signal, note);
  const id = chooseResult(run, championId, comparison);
  if (id !== championId) {
    note(
      `Warrior ${championId}, the champion, does not beat founder ${id} on fresh games, so the founder is exported.`,
    );
  }
  return id;
}

async function exportTop(run: RunReader, count: number, args: ExportArgs): Promise<void> {
  const folder = args.output;
  if (folder === undefined) throw new UsageError('--top needs -o to name a folder');
  const exports = bestWarriors(run, count).map((id, at) => {
    const name = `${String(at + 1).padStart(2, '0')}-run${run.info.id}-warrior${id}`;
    return {
      id,
      output: join(folder, name + run.hill.files.extension),
      name: args.name === undefined ? undefined : `${args.name} ${at + 1}`,
    };
  });
  makeFolder(folder);
  for (const { output } of exports) checkOutput(run, output, args);
  for (const { id, ...own } of exports) await exportWarrior(run, id, { ...args, ...own });
  if (exports.length < count) {
    note(
      `The archive of run ${run.info.id} has only ${plural(exports.length, 'different warrior')}.`,
    );
  }
}

export const command = defineCommand(
  (parser) =>
    benchmarkOptions(runOptions(parser))
      .positional('id', { type: 'string', describe: 'The warrior (the champion)' })
      .options({
        output: outputOption,
        top: numberOption('--top', 'Write this many different elites into the folder of -o', 1),
        name: textOption("The warrior's name; with --top, each gets its number after it"),
        author: textOption('Its author'),
        comment: commentOption,
        diff: {
          describe: 'Print the changes to your source, and what each is worth',
          type: 'boolean',
        },
        trim: {
          describe: 'Drop or blank dead code, if the score holds on fresh games',
          type: 'boolean',
        },
      })
      .example('$0 export -o best.red --author "Your Name"', "The latest run's champion")
      .example('$0 export --top 5 -o best/', 'The best warrior of each of five strategies'),

  (args) =>
    withRun(args, async (run) => {
      if (args.opponents !== undefined && !args.trim && !args.diff)
        throw new UsageError('--opponents is for --trim and --diff');
      if (args.top !== undefined) {
        if (args.id !== undefined) throw new UsageError("choose one of --top and a warrior's id");
        return exportTop(run, args.top, args);
      }
      if (args.output !== undefined) checkOutput(run, args.output, args);
      const id = args.id === undefined ? await chooseDefaultId(run) : warriorId(run, args.id);
      return exportWarrior(run, id, args);
    }),
);
