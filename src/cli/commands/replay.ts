import type { Difference } from '../../lineage/replay/audit.ts';
import { type Replay, replay } from '../../lineage/replay/replay.ts';
import { oneLine } from '../../program/text.ts';
import { adoptModules } from '../../runs/inputs/modules.ts';
import { measureLineCached } from '../../runs/line-measurement.ts';
import type { RunInfo } from '../../store/rows.ts';
import { OPERATORS_VERSION } from '../../variation/operators.ts';
import { createReplayPage } from '../../viewer/replay-page.ts';
import { defineCommand, moduleOption, textOption, threadsFrom, threadsOption } from '../command.ts';
import { checkNotOpponentOf } from '../opponent-files.ts';
import { formatCount, note, plural, print, printJson } from '../output.ts';
import { checkWritable, writeWhole } from '../output-files.ts';
import { withProgress } from '../progress.ts';
import { runOptions, warriorId, withRun } from '../stored-run.ts';

/** One altered instruction upsets every battle of its warrior, and the first few tell the story. */
const MOST_DIFFERENCES_SHOWN = 20;

function differenceText({ warrior, row, fault }: Difference): string {
  return `${warrior === undefined ? 'The run' : `Warrior ${warrior}`}: ${oneLine(fault)}\n  in ${row}`;
}

function reportText(
  info: RunInfo,
  id: number,
  { warriors, isDerivable, checked, differences }: Replay,
): string[] {
  const hidden = differences.length - MOST_DIFFERENCES_SHOWN;
  const cause = info.plan.isExternal
    ? 'An external search made them.'
    : `Release ${oneLine(info.release)} bred this run with version ${info.operatorsVersion} of the operators, and this one has version ${OPERATORS_VERSION}.`;
  return [
    ...differences.slice(0, MOST_DIFFERENCES_SHOWN).map(differenceText),
    ...(hidden > 0 ? [`and ${formatCount(hidden)} more, which --json lists`] : []),
    `Warrior ${id} of run ${info.id}, with ${plural(warriors - 1, 'ancestor')}:`,
    isDerivable
      ? `  derived ${plural(checked.derivations, 'warrior')} again`
      : `  NOT CHECKED: that each warrior comes of its parents. ${cause}`,
    `  played ${plural(checked.results, 'recorded battle')} again, ${plural(checked.rounds, 'round')} in all`,
    `  checked ${plural(checked.quotes, 'quoted score')}`,
    differences.length > 0
      ? `The record does not hold: ${plural(differences.length, 'difference')}.`
      : `${isDerivable ? 'The record holds' : 'The battles hold'}.`,
  ];
}

export const command = defineCommand(
  (parser) =>
    runOptions(parser)
      .positional('id', { type: 'string', describe: 'The warrior (the champion)' })
      .options({
        threads: threadsOption,
        module: moduleOption,
        html: textOption(
          'Also write the lineage and its battles as one page that needs no network',
        ),
      })
      .epilogue(
        "It needs only the database, and the run's modules. The exit status is 1 if anything differs from the record.",
      ),

  (args) =>
    withRun(args, async (run, database) => {
      const id = warriorId(run, args.id);
      if (args.html !== undefined) {
        checkWritable(args.html);
        checkNotOpponentOf(run, args.html);
      }
      const threads = threadsFrom(args);
      const modules = adoptModules(run.modules(), args.module);
      const report = await withProgress('replaying', (progress) =>
        replay(run, id, { threads, progress, modules }),
      );
      const holds = report.differences.length === 0;
      if (args.json) printJson({ run: run.info.id, id, holds, ...report });
      else print(reportText(run.info, id, report).join('\n'));
      if (!holds) process.exitCode = 1;
      if (args.html === undefined) return;
      if (holds) {
        const page = await createReplayPage(run, database, id, (line) =>
          withProgress('measuring the main line', (onProgress) =>
            measureLineCached(line, { threads, onProgress, notify: note }),
          ),
        );
        writeWhole(args.html, page);
      }
      note(holds ? `Wrote ${args.html}` : `${args.html} was not written.`);
    }),
);
